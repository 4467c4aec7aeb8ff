using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CamPlace.Reporting.Drawings;

/// <summary>Writes 8-bit RGB images as PNG (W3C, Portable Network Graphics, third edition).</summary>
internal static class Png
{
    private static readonly uint[] CrcTable = MakeCrcTable();

    public static void Write(Bitmap bitmap, Stream stream)
    {
        const byte BitDepth = 8;
        const byte Truecolour = 2;
        stream.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        byte[] size = [.. BigEndian((uint)bitmap.Width), .. BigEndian((uint)bitmap.Height)];
        WriteChunk(stream, "IHDR"u8, [.. size, BitDepth, Truecolour, 0, 0, 0]);
        WriteChunk(stream, "IDAT"u8, Zlib.Compress(zlib => WriteRows(bitmap, zlib)));
        WriteChunk(stream, "IEND"u8, []);
    }

    public static string ToDataUrl(Bitmap bitmap)
    {
        using var file = new MemoryStream();
        Write(bitmap, file);
        return "data:image/png;base64," + Convert.ToBase64String(file.GetBuffer(), 0, (int)file.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteRows(Bitmap bitmap, Stream stream)
    {
        // The filter "Up" stores each row as its difference from the row above, which in a drawing is mostly zero.
        const byte Up = 2;
        int length = 3 * bitmap.Width;
        byte[] filtered = new byte[length];
        for (int y = 0; y < bitmap.Height; y++)
        {
            ReadOnlySpan<byte> row = bitmap.Row(y);
            ReadOnlySpan<byte> above = y > 0 ? bitmap.Row(y - 1) : new byte[length];
            int i = 0;
            for (; i + Vector<byte>.Count <= length; i += Vector<byte>.Count)
                (new Vector<byte>(row[i..]) - new Vector<byte>(above[i..])).CopyTo(filtered, i);
            for (; i < length; i++)
                filtered[i] = (byte)(row[i] - above[i]);
            stream.WriteByte(Up);
            stream.Write(filtered);
        }
    }

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        stream.Write(BigEndian((uint)data.Length));
        stream.Write(type);
        stream.Write(data);
        stream.Write(BigEndian(~Crc(Crc(uint.MaxValue, type), data)));
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    private static uint Crc(uint crc, ReadOnlySpan<byte> data)
    {
        foreach (byte next in data)
            crc = CrcTable[(byte)(crc ^ next)] ^ crc >> 8;
        return crc;
    }

    private static uint[] MakeCrcTable()
    {
        uint[] table = new uint[256];
        for (uint i = 0; i < table.Length; i++)
        {
            table[i] = i;
            for (int bit = 0; bit < 8; bit++)
                table[i] = table[i] >> 1 ^ (table[i] & 1) * 0xEDB88320;
        }
        return table;
    }
}
