using System.Globalization;

namespace Wearline.Reports;

/// <summary>Answers are in English, so their numbers take a decimal point whatever the caller's locale.</summary>
internal static class InvariantCulture
{
    public static T During<T>(Func<T> work)
    {
        CultureInfo callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }
}
