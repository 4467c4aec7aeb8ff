using System.ComponentModel;
using System.Text;
using System.Text.Unicode;
using CamPlace.Core;

namespace CamPlace.Formats.Files;

/// <summary>Opens the files that users bring, and decodes text as their editors and spreadsheets save it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class InputFile
{
    private const int Windows1252 = 1252;
    private const long MaxEncodingCheckBytes = 64 << 20;

    // A pipe or a device has no length, and may never end.
    private const long MaxPipedBytes = 256 << 20;

    // XML readers need the code pages that a file may declare.
    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="kind">What the file is to the user, such as "config".</param>
    /// <exception cref="InputException">The file is missing, unreadable, or larger than <paramref name="maxBytes"/>.</exception>
    internal static byte[] ReadBytes(string path, string kind, long maxBytes)
    {
        using FileStream stream = Open(path, kind);
        bool hasLength = stream.CanSeek && stream.Length > 0;
        long limit = hasLength ? maxBytes : Math.Min(maxBytes, MaxPipedBytes);
        try
        {
            return (hasLength ? ReadKnownLength(stream, limit) : ReadToEnd(stream, limit))
                ?? throw new InputException(
                    $"{path}: larger than the limit of {limit >> 20} MB for such a {kind} file. Split or simplify it."
                );
        }
        catch (IOException failure)
        {
            throw Unreadable(path, kind, failure);
        }
    }

    /// <exception cref="InputException">The file is missing or unreadable.</exception>
    internal static FileStream Open(string path, string kind)
    {
        Require(path, kind);
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, kind, failure);
        }
    }

    /// <exception cref="InputException">There is no file at the path.</exception>
    internal static void Require(string path, string kind)
    {
        if (path == "")
            throw new InputException($"the path of the {kind} file is empty. If a variable holds it, check that it is set.");
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder. Name the {kind} file in it.");
        if (!File.Exists(path))
            throw new InputException($"{path}: no such {kind} file. Check the path.{NearMiss(path)}");
    }

    /// <summary>A question that names a file of the same folder with nearly that name; empty if there is none.</summary>
    private static string NearMiss(string path)
    {
        const int MostCompared = 1000;
        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";
            string[] names = [.. new DirectoryInfo(folder).EnumerateFiles().Take(MostCompared).Select(file => file.Name).Order()];
            string? nearest = Spelling.Nearest(Path.GetFileName(path), names);
            return nearest is null || nearest == Path.GetFileName(path) ? "" : $" Did you mean '{Printable.Line(nearest)}'?";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }

    /// <summary>The text of a file, with \n for every line end and without the end-of-file mark of DOS.</summary>
    internal static string ReadText(string path, string kind, long maxBytes) =>
        Encoding
            .UTF8.GetString(ToUtf8(ReadBytes(path, kind, maxBytes)).Span)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n')
            .Replace('\u00A0', ' ') // Text pasted from a web page or a PDF has no-break spaces.
            .TrimEnd('\u001A');

    /// <summary>
    /// Text as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are detected by their mark or their zero bytes.
    /// Other text that is not valid UTF-8 is taken as Windows-1252, which can change names but never numbers.
    /// </summary>
    internal static ReadOnlyMemory<byte> ToUtf8(byte[] bytes)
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
        if (!IsFileWithContent(path) || Target(path).Length > MaxEncodingCheckBytes)
            return null;
        byte[] bytes = ReadBytes(path, "text", MaxEncodingCheckBytes);
        if (EncodingOf(bytes)?.CodePage != Windows1252)
            return null;

        Utf8.ToUtf16(bytes, new char[bytes.Length], out int valid, out _, replaceInvalidSequences: false);
        return $"{path}:{bytes.AsSpan(0, valid).Count((byte)'\n') + 1}: this is not UTF-8, so the file is read as "
            + "Windows-1252. If names look wrong, save it as UTF-8.";
    }

    /// <summary>Whether a path leads to an ordinary file with something in it. A pipe or a device has no length.</summary>
    internal static bool IsFileWithContent(string path)
    {
        try
        {
            return File.Exists(path) && Target(path) is { Exists: true, Length: > 0 };
        }
        catch (IOException)
        {
            return false; // A loop of symbolic links.
        }
    }

    /// <summary>The file at the end of any symbolic links.</summary>
    internal static FileInfo Target(string path)
    {
        var file = new FileInfo(Path.GetFullPath(path));
        return file.LinkTarget is null ? file : new(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static InputException Unreadable(string path, string kind, Exception failure) =>
        new($"{path}: cannot read the {kind} file ({failure.Message.TrimEnd('.')}). Check its permissions.", failure);

    /// <summary>Null for UTF-8.</summary>
    private static Encoding? EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [> 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? null : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252),
        };

    private static byte[]? ReadKnownLength(FileStream stream, long maxBytes)
    {
        if (stream.Length > maxBytes)
            return null;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static byte[]? ReadToEnd(FileStream stream, long maxBytes)
    {
        using var read = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if (read.Length + count > maxBytes)
                return null;
            read.Write(buffer, 0, count);
        }
        return read.ToArray();
    }
}
