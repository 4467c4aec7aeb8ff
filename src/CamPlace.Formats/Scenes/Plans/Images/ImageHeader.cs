using System.Buffers.Binary;
using System.IO.Compression;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>
/// What must be known of a PNG or a JPEG before it is decoded. The decoder ignores the orientation, trusts the lengths in a
/// file, and fills in what a truncated JPEG lacks.
/// </summary>
/// <param name="Orientation">Exif's tag of that name.</param>
internal sealed record ImageHeader(long Width, long Height, int Orientation)
{
    private const string Truncated = "it is cut short";

    /// <summary>The zlib stream of a PNG.</summary>
    private byte[]? PackedRows { get; init; }

    /// <returns>Null for another format.</returns>
    /// <exception cref="InvalidDataException">The file is broken.</exception>
    public static ImageHeader? Read(ReadOnlySpan<byte> file)
    {
        ImageHeader? header = file switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', _, _, _, _, .. var chunks] => Png(chunks),
            [0xFF, 0xD8, .. var segments] => Jpeg(segments),
            _ => null,
        };
        return header is { Width: 0 } or { Height: 0 } ? throw new InvalidDataException("it states no size") : header;
    }

    /// <summary>Refuses a PNG that unpacks to more than its pixels can need, without keeping what it unpacks.</summary>
    public void CheckPackedRows()
    {
        if (PackedRows is null)
            return;

        // Four channels of 16 bits, and a filter byte for each row of each pass of an interlaced image.
        long remaining = (8 * Width + 8) * Height;
        using ZLibStream rows = new(new MemoryStream(PackedRows), CompressionMode.Decompress);
        var buffer = new byte[1 << 16];
        try
        {
            while (remaining >= 0 && rows.Read(buffer) is > 0 and int count)
                remaining -= count;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            throw new InvalidDataException("its compressed pixels are damaged", failure);
        }
        if (remaining < 0)
            throw new InvalidDataException("it unpacks to more pixels than it states");
    }

    private static ImageHeader Png(ReadOnlySpan<byte> rest)
    {
        // A length and a type come before a chunk's data, and a checksum after it.
        const int Framing = 12;
        ImageHeader header = new(0, 0, 1);
        using MemoryStream packed = new();
        while (rest.Length >= Framing && Number(rest[..4]) <= rest.Length - Framing)
        {
            ReadOnlySpan<byte> type = rest[4..8];
            ReadOnlySpan<byte> data = rest.Slice(8, (int)Number(rest[..4]));
            if (type.SequenceEqual("IHDR"u8) && data.Length >= 8 && header.Width == 0)
                header = header with { Width = Number(data[..4]), Height = Number(data[4..8]) };
            else if (type.SequenceEqual("eXIf"u8))
                header = header with { Orientation = ExifOrientation(data) };
            else if (type.SequenceEqual("IDAT"u8))
                packed.Write(data);
            else if (type.SequenceEqual("IEND"u8))
                return header with { PackedRows = packed.ToArray() };
            rest = rest[(data.Length + Framing)..];
        }
        throw new InvalidDataException(Truncated);
    }

    private static ImageHeader Jpeg(ReadOnlySpan<byte> rest)
    {
        const byte StartOfScan = 0xDA;
        const byte Application1 = 0xE1;
        ImageHeader header = new(0, 0, 1);
        while (rest is [var lead, var marker, _, _, ..])
        {
            if (lead != 0xFF || marker == 0xFF)
            {
                // Some writers pad between segments.
                rest = rest[1..];
                continue;
            }
            if (marker == StartOfScan)
                return rest.IndexOf([(byte)0xFF, (byte)0xD9]) >= 0 ? header : throw new InvalidDataException(Truncated);
            int end = 2 + (int)Number(rest[2..4]);
            if (end < 4 || end > rest.Length)
                break;
            ReadOnlySpan<byte> data = rest[4..end];
            if (marker is >= 0xC0 and <= 0xC2 && data.Length >= 5 && header.Width == 0)
                header = header with { Height = Number(data[1..3]), Width = Number(data[3..5]) };
            else if (marker is 0xC3 or (>= 0xC5 and <= 0xCF and not 0xC8))
                throw new InvalidDataException("lossless, hierarchical and arithmetic JPEG codings are not supported");
            else if (marker == Application1 && data.StartsWith("Exif\0\0"u8))
                header = header with { Orientation = ExifOrientation(data[6..]) };
            rest = rest[end..];
        }
        throw new InvalidDataException(Truncated);
    }

    /// <summary>Viewers show an image as it is stored if its Exif block is broken, so that is no error.</summary>
    private static int ExifOrientation(ReadOnlySpan<byte> tiff)
    {
        const int OrientationTag = 0x112;
        const int EntryBytes = 12;
        bool little = tiff.StartsWith("II"u8);
        long directory = tiff.Length < 8 ? tiff.Length : Number(tiff[4..8], little);
        if (directory > tiff.Length - 2)
            return 1;
        ReadOnlySpan<byte> entries = tiff[((int)directory + 2)..];
        for (long left = Number(tiff.Slice((int)directory, 2), little); left > 0 && entries.Length >= EntryBytes; left--)
        {
            if (Number(entries[..2], little) == OrientationTag)
                return (int)Number(entries[8..10], little);
            entries = entries[EntryBytes..];
        }
        return 1;
    }

    private static long Number(ReadOnlySpan<byte> bytes, bool littleEndian = false) =>
        (bytes.Length, littleEndian) switch
        {
            (2, false) => BinaryPrimitives.ReadUInt16BigEndian(bytes),
            (2, true) => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            (_, false) => BinaryPrimitives.ReadUInt32BigEndian(bytes),
            (_, true) => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        };
}
