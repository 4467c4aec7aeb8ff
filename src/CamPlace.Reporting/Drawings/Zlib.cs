using System.IO.Compression;

namespace CamPlace.Reporting.Drawings;

/// <summary>The compression of PNG files and of the data in a page, which browsers can undo.</summary>
internal static class Zlib
{
    /// <summary>A low level, since every run waits for its report.</summary>
    private const int Level = 2;

    public static ReadOnlySpan<byte> Compress(Action<Stream> write)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = Level }, leaveOpen: true))
            write(zlib);
        return packed.GetBuffer().AsSpan(0, (int)packed.Length);
    }

    public static string ToBase64(Action<Stream> write) => Convert.ToBase64String(Compress(write));
}
