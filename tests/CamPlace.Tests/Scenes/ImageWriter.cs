using System.IO.Compression;
using System.Text;
using CamPlace.Core.Scenes;

namespace CamPlace.Tests.Scenes;

/// <summary>Writes small PNG and JPEG files from their specifications.</summary>
internal static class ImageWriter
{
    public static byte[] Png(GreyImage image) =>
        Png(image.Width, image.Height, 8, 0, [.. image.Pixels.Chunk(image.Width).SelectMany(row => row.Prepend((byte)0))]);

    /// <param name="rows">Each with its filter byte.</param>
    public static byte[] Png(int width, int height, byte depth, byte colourType, byte[] rows, params byte[][] chunks)
    {
        using MemoryStream packed = new();
        using (ZLibStream zlib = new(packed, CompressionLevel.Fastest))
            zlib.Write(rows);
        return
        [
            0x89,
            .. "PNG\r\n\x1A\n"u8,
            .. Chunk("IHDR", [.. Big(width), .. Big(height), depth, colourType, 0, 0, 0]),
            .. chunks.SelectMany(chunk => chunk),
            .. Chunk("IDAT", packed.ToArray()),
            .. Chunk("IEND", []),
        ];
    }

    public static byte[] Chunk(string type, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        uint crc = uint.MaxValue;
        foreach (byte next in body)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
                crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
        }
        return [.. Big(data.Length), .. body, .. Big((int)~crc)];
    }

    /// <summary>A baseline JPEG in which each pixel of the image is a flat block of 8 × 8.</summary>
    public static byte[] Jpeg(GreyImage blocks, byte orientation = 1)
    {
        // A difference's size is coded as itself in four bits, and the end of a block as one zero.
        StringBuilder bits = new();
        int previous = 128;
        foreach (byte tone in blocks.Pixels)
        {
            int step = tone - previous;
            int size = 32 - int.LeadingZeroCount(Math.Abs(step));
            bits.Append($"{size:B4}").Append($"{(step < 0 ? step - 1 : step):B32}"[(32 - size)..]).Append('0');
            previous = tone;
        }
        IEnumerable<byte> scan = bits.ToString()
            .Chunk(8)
            .Select(digits => Convert.ToByte(new string(digits).PadRight(8, '1'), 2))
            .SelectMany(value => value == 0xFF ? new byte[] { value, 0 } : [value]);
        return
        [
            0xFF,
            0xD8,
            .. Segment(0xE1, [.. "Exif\0\0II*\0"u8, 8, 0, 0, 0, 1, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, orientation, .. new byte[7]]),
            .. Segment(0xDB, [0, .. Enumerable.Repeat((byte)8, 64)]),
            .. Segment(0xC0, [8, .. Big(8 * blocks.Height)[2..], .. Big(8 * blocks.Width)[2..], 1, 1, 0x11, 0]),
            .. Segment(0xC4, [0, 0, 0, 0, 9, .. new byte[12], 0, 1, 2, 3, 4, 5, 6, 7, 8]),
            .. Segment(0xC4, [0x10, 1, .. new byte[15], 0]),
            .. Segment(0xDA, [1, 1, 0, 0, 63, 0]),
            .. scan,
            0xFF,
            0xD9,
        ];
    }

    private static byte[] Segment(byte marker, byte[] data) => [0xFF, marker, .. Big(data.Length + 2)[2..], .. data];

    private static byte[] Big(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];
}
