using System.Buffers.Binary;
using System.Buffers.Text;
using System.Text;

namespace CamPlace.Formats.Scenes.Cad;

/// <summary>Finds properties in an FBX file by name. A property is its name, three more strings, and then its numbers.</summary>
internal sealed class FbxProperties(byte[] content, bool binary)
{
    /// <summary>The numbers of every property of this name, in the order of the file.</summary>
    public List<double> Numbers(string name)
    {
        byte[] key = binary
            ? [(byte)'S', (byte)name.Length, 0, 0, 0, .. Encoding.ASCII.GetBytes(name)]
            : Encoding.ASCII.GetBytes($"\"{name}\",");
        var numbers = new List<double>();
        for (ReadOnlySpan<byte> rest = content; rest.IndexOf(key) is >= 0 and var start;)
        {
            rest = rest[(start + key.Length)..];
            if (binary)
                ReadBinary(rest, numbers);
            else
                ReadText(rest[..Math.Min(rest.Length, 300)], numbers);
        }
        return numbers;
    }

    // P: "UpAxis", "int", "Integer", "",1
    private static void ReadText(ReadOnlySpan<byte> rest, List<double> numbers)
    {
        ReadOnlySpan<byte> line = rest[..Math.Max(0, rest.IndexOfAny("\r\n"u8))];
        foreach (Range cell in line.Split((byte)','))
        {
            if (Utf8Parser.TryParse(line[cell].Trim(" \t"u8), out double value, out _))
                numbers.Add(value);
        }
    }

    // Each value follows a letter for its type. A string is S, its length, and its bytes.
    private static void ReadBinary(ReadOnlySpan<byte> rest, List<double> numbers)
    {
        for (int strings = 0; strings < 3 && rest is [(byte)'S', var length, 0, 0, 0, ..] && rest.Length > 5 + length; strings++)
            rest = rest[(5 + length)..];
        if (rest is [(byte)'I', _, _, _, _, ..])
            numbers.Add(BinaryPrimitives.ReadInt32LittleEndian(rest[1..]));
        for (int doubles = 0; doubles < 3 && rest is [(byte)'D', ..] && rest.Length > 8; doubles++, rest = rest[9..])
            numbers.Add(BinaryPrimitives.ReadDoubleLittleEndian(rest[1..]));
    }
}
