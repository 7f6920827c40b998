namespace Wearline.Lifetimes;

/// <summary>A law for which each tail costs an integral of its own, so that only the one whose digits matter is worked out.</summary>
internal abstract class IntegratedLifetime : Lifetime
{
    /// <summary>The complement of a tail up to this size loses under two digits.</summary>
    private const double LargestTail = 0.98;

    /// <summary>The log of the survival or, without <paramref name="upper"/>, of the cdf, at a time above 0.</summary>
    protected abstract double LogTail(double time, bool upper);

    /// <summary>A guess at whether the survival is the tail to work out.</summary>
    protected virtual bool IsLate(double time) => time > TypicalTime;

    protected override Tails TailsAt(double time)
    {
        if (time == 0)
        {
            return Numerics.Tails.AllAbove;
        }

        bool upper = IsLate(time);
        double log = LogTail(time, upper);
        if (log > Math.Log(LargestTail))
        {
            upper = !upper;
            log = LogTail(time, upper);
        }

        return upper ? Numerics.Tails.FromLogUpper(log) : Numerics.Tails.FromLogLower(log);
    }
}
