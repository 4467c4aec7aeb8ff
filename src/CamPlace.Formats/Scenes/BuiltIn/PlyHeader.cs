using System.Text;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>The header of a PLY file: how its body is encoded, and the elements in it.</summary>
internal sealed record PlyHeader(PlyHeader.Encodings Encoding, IReadOnlyList<PlyHeader.Element> Elements)
{
    public enum Encodings
    {
        Text,
        LittleEndian,
        BigEndian,
    }

    public static PlyHeader Read(WordScanner words)
    {
        if (!Ascii.EqualsIgnoreCase(words.WordOfAnyLine(), "ply"))
            throw words.Error("a PLY file begins with 'ply'. Check the file's type, or export the model again.");

        Encodings encoding = Encodings.Text;
        var elements = new List<Element>();
        while (words.NextLine())
        {
            switch (words.Rest().ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            {
                case ["end_header"]:
                    return new(encoding, elements);
                case ["format", "ascii", ..]:
                    break;
                case ["format", "binary_little_endian", ..]:
                    encoding = Encodings.LittleEndian;
                    break;
                case ["format", "binary_big_endian", ..]:
                    encoding = Encodings.BigEndian;
                    break;
                case ["element", var name, var count] when int.TryParse(count, out int rows) && rows >= 0:
                    elements.Add(new(name, rows, []));
                    break;
                case ["property", "list", var length, var type, var name] when elements.Count > 0:
                    elements[^1].Properties.Add(new(name, TypeOf(words, type), TypeOf(words, length)));
                    break;
                case ["property", var type, var name] when elements.Count > 0:
                    elements[^1].Properties.Add(new(name, TypeOf(words, type), null));
                    break;
                case ["format" or "element" or "property", ..]:
                    throw words.Error($"this header line is malformed. {Remedies.Correct}");
            }
        }
        throw words.Error($"the file ends before 'end_header'. {Remedies.CutShort}");
    }

    private static TypeCode TypeOf(WordScanner words, string name) =>
        name switch
        {
            "char" or "int8" => TypeCode.SByte,
            "uchar" or "uint8" => TypeCode.Byte,
            "short" or "int16" => TypeCode.Int16,
            "ushort" or "uint16" => TypeCode.UInt16,
            "int" or "int32" => TypeCode.Int32,
            "uint" or "uint32" => TypeCode.UInt32,
            "float" or "float32" => TypeCode.Single,
            "double" or "float64" => TypeCode.Double,
            _ => throw words.Error($"'{name}' is no PLY type. {Remedies.Correct}"),
        };

    public sealed record Element(string Name, int Rows, List<Property> Properties);

    /// <param name="Length">The type of a list's length; null for one value.</param>
    public sealed record Property(string Name, TypeCode Type, TypeCode? Length);
}
