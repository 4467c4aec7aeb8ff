using System.Text;
using CamPlace.Core;

namespace CamPlace.Formats.Files;

/// <summary>Opens the files that users bring, and decodes text as their editors and spreadsheets save it.</summary>
public static class InputFile
{
    private const int Western = 1252;
    private const long MaxDoubtedBytes = 64 << 20;

    // XML readers need the code pages that a file may declare.
    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="kind">What the file is to the user, such as "config".</param>
    /// <exception cref="InputException">The file is missing, unreadable, or larger than <paramref name="maxBytes"/>.</exception>
    public static byte[] ReadBytes(string path, string kind, long maxBytes)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder. Name the {kind} file in it.");
        if (!File.Exists(path))
            throw new InputException($"{path}: no such {kind} file. Check the path.");

        try
        {
            using FileStream stream = File.OpenRead(path);
            return (stream.CanSeek && stream.Length > 0 ? ReadKnownLength(stream, maxBytes) : ReadToEnd(stream, maxBytes))
                ?? throw new InputException(
                    $"{path}: larger than the limit of {maxBytes >> 20} MB for a {kind} file. Split or simplify it."
                );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{path}: cannot read the {kind} file ({failure.Message.TrimEnd('.')}). Check its permissions.",
                failure
            );
        }
    }

    /// <summary>The text of a file, with \n for every line end.</summary>
    public static string ReadText(string path, string kind, long maxBytes) =>
        Encoding
            .UTF8.GetString(ToUtf8(ReadBytes(path, kind, maxBytes)).Span)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');

    /// <summary>
    /// Text as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are known by their mark or their zero bytes.
    /// Other text that is not valid UTF-8 is taken as Windows-1252, which can change names but never numbers.
    /// </summary>
    public static ReadOnlyMemory<byte> ToUtf8(byte[] bytes)
    {
        Encoding? encoding = EncodingOf(bytes);
        ReadOnlyMemory<byte> text = encoding is null ? bytes : Encoding.Convert(encoding, Encoding.UTF8, bytes);
        while (text.Span.StartsWith(Encoding.UTF8.Preamble))
            text = text[3..];
        return text;
    }

    /// <summary>A warning if the code page of a small text file has to be guessed; otherwise null.</summary>
    public static string? EncodingDoubt(string path)
    {
        if (
            !CanBeReadTwice(path)
            || new FileInfo(path).Length > MaxDoubtedBytes
            || ReadBytes(path, "text", MaxDoubtedBytes) is var bytes && EncodingOf(bytes)?.CodePage != Western
        )
            return null;
        System.Text.Unicode.Utf8.ToUtf16(bytes, new char[bytes.Length], out int valid, out _, replaceInvalidSequences: false);
        return $"{path}:{bytes.AsSpan(0, valid).Count((byte)'\n') + 1}: this is not UTF-8, so the file is read as Windows-1252. If names look wrong, save it as UTF-8.";
    }

    /// <summary>False for a pipe, which has no length and gives its bytes once.</summary>
    public static bool CanBeReadTwice(string path) =>
        File.Exists(path)
        && (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path)) is { Exists: true, Length: > 0 };

    /// <summary>Null for UTF-8.</summary>
    private static Encoding? EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [> 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? null : CodePagesEncodingProvider.Instance.GetEncoding(Western),
        };

    private static byte[]? ReadKnownLength(FileStream stream, long maxBytes)
    {
        if (stream.Length > Math.Min(maxBytes, Array.MaxLength))
            return null;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    // A pipe or a device tells no length, and may never end.
    private static byte[]? ReadToEnd(FileStream stream, long maxBytes)
    {
        using var read = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if (read.Length + count > Math.Min(maxBytes, 256 << 20))
                return null;
            read.Write(buffer, 0, count);
        }
        return read.ToArray();
    }
}
