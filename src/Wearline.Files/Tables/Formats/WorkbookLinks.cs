using System.IO.Compression;
using System.Xml.Linq;

namespace Wearline.Files;

/// <summary>
/// Some scripts write an xlsx file's styles or strings without listing them. Unlisted styles would turn dates into numbers.
/// </summary>
internal static class WorkbookLinks
{
    private const string Listing = "xl/_rels/workbook.xml.rels";
    private const string Kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string[] Parts = ["styles", "sharedStrings"];

    /// <summary>The workbook with those parts listed; the same bytes if they are.</summary>
    public static byte[] Completed(byte[] bytes, ZipArchive? archive)
    {
        if (archive?.GetEntry(Listing) is not { } entry)
        {
            return bytes;
        }

        using Stream stored = entry.Open();
        var links = XElement.Load(stored);
        bool IsListed(string part) =>
            links.Elements().Any(link => ((string?)link.Attribute("Type"))?.EndsWith(part, StringComparison.Ordinal) == true);
        string[] unlisted = [.. Parts.Where(part => archive.GetEntry($"xl/{part}.xml") is not null && !IsListed(part))];
        if (unlisted.Length == 0)
        {
            return bytes;
        }

        links.Add(unlisted.Select(part => new XElement(
            links.Name.Namespace + "Relationship",
            new XAttribute("Id", part),
            new XAttribute("Type", $"{Kinds}/{part}"),
            new XAttribute("Target", $"{part}.xml"))));
        using var copy = new MemoryStream();
        copy.Write(bytes);
        using (var mended = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            mended.GetEntry(Listing)!.Delete();
            using Stream written = mended.CreateEntry(Listing).Open();
            links.Save(written);
        }

        return copy.ToArray();
    }
}
