using System.IO.Compression;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>How many bytes a PDF stream unpacks to, found without keeping them. See ISO 32000-1, section 7.4.</summary>
internal static class PackedStreams
{
    /// <summary>Stops counting once it passes a limit.</summary>
    public static long InflatedSize(Memory<byte> input, long limit)
    {
        const int ZlibHeader = 2;
        using var stream = new DeflateStream(
            new MemoryStream(input[Math.Min(ZlibHeader, input.Length)..].ToArray()),
            CompressionMode.Decompress
        );
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        try
        {
            while (size <= limit && stream.Read(buffer) is > 0 and int read)
                size += read;
        }
        catch (InvalidDataException)
        {
            // The filter gets no farther either, and reports the damage.
        }
        return size;
    }

    /// <param name="changesEarly">Whether codes grow longer one entry before they must.</param>
    public static long LzwSize(ReadOnlySpan<byte> input, bool changesEarly)
    {
        const int Clear = 256;
        const int End = 257;
        const int MaxBits = 12;
        int[] lengths = new int[1 << MaxBits];
        int next = End + 1;
        int previous = 0;
        int pending = 0;
        int bits = 0;
        long size = 0;
        foreach (byte value in input)
        {
            pending = pending << 8 | value;
            bits += 8;
            int width = Math.Min(MaxBits, int.Log2(next + (changesEarly ? 1 : 0)) + 1);
            if (bits < width)
                continue;
            bits -= width;
            int code = pending >> bits;
            pending &= (1 << bits) - 1;
            if (code == End)
                break;
            if (code == Clear)
            {
                next = End + 1;
                previous = 0;
                continue;
            }
            if (previous > 0 && next < lengths.Length)
                lengths[next++] = previous + 1;
            previous = code < Clear ? 1 : code < next ? lengths[code] : previous + 1;
            size += previous;
        }
        return size;
    }

    public static long RunLengthSize(ReadOnlySpan<byte> input)
    {
        const int End = 128;
        long size = 0;
        for (int at = 0; at < input.Length && input[at] != End; at += input[at] < End ? input[at] + 2 : 2)
            size += input[at] < End ? input[at] + 1 : 257 - input[at];
        return size;
    }
}
