using System.IO.Compression;

namespace CamPlace.Reporting.Pages;

/// <summary>Binary data within the page: deflated, as browsers can undo, and in base 64.</summary>
internal static class Blob
{
    public static string Pack(Action<Stream> write)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
            write(zlib);
        return Convert.ToBase64String(packed.GetBuffer(), 0, (int)packed.Length);
    }
}
