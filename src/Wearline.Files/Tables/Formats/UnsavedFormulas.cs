using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Wearline.Files;

/// <summary>Finds the formulas that a script wrote into an xlsx file and no spreadsheet program has worked out.</summary>
internal static class UnsavedFormulas
{
    /// <summary>Their cells, such as C3.</summary>
    public static List<string> In(ZipArchive archive, string sheet)
    {
        List<string> cells = [];
        if (PartOf(archive, sheet) is not { } part)
        {
            return cells;
        }

        using XmlReader xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        (string? cell, bool mayBeEmpty, bool lacksValue) = (null, false, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    (cell, mayBeEmpty, lacksValue) = (xml.GetAttribute("r"), xml.GetAttribute("t") is "str" or "inlineStr", false);
                    break;
                case (XmlNodeType.Element, "f"):
                    lacksValue = !mayBeEmpty;
                    break;
                case (XmlNodeType.Element, "v") when !xml.IsEmptyElement:
                    lacksValue &= xml.Read() && xml.NodeType != XmlNodeType.Text;
                    break;
                case (XmlNodeType.EndElement, "c") when lacksValue:
                    cells.Add(cell ?? "a cell");
                    break;
                default:
                    break;
            }
        }

        return cells;
    }

    private static ZipArchiveEntry? PartOf(ZipArchive archive, string sheet)
    {
        XElement? entry = Elements(archive, "xl/workbook.xml", "sheet").Find(one => (string?)one.Attribute("name") == sheet);
        string? id = entry?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        XElement? link = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship").Find(one => (string?)one.Attribute("Id") == id);
        return (string?)link?.Attribute("Target") is string target
            ? archive.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}")
            : null;
    }

    private static List<XElement> Elements(ZipArchive archive, string part, string name)
    {
        if (archive.GetEntry(part) is not { } entry)
        {
            return [];
        }

        using XmlReader xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        return [.. XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name)];
    }
}
