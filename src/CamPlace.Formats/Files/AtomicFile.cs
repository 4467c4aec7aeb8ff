using System.ComponentModel;
using System.Text;
using CamPlace.Core;

namespace CamPlace.Formats.Files;

/// <summary>Writes a file whole or not at all.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AtomicFile
{
    // ENOSPC, EFBIG, EDQUOT on Linux and on macOS, and Windows' two codes for a full disk.
    private static readonly int[] DiskFullCodes = [28, 27, 122, 69, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    public static void Write(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>
    /// A failure leaves the earlier file as it was. A symbolic link is followed, and a pipe or a device is written to, since
    /// a rename would put a plain file in their place.
    /// </summary>
    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            using FileStream? device = OpenDevice(path);
            if (device is null)
                Replace(InputFile.Target(path).FullName, write);
            else
                write(device);
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            throw Explain(path, failure);
        }
    }

    /// <summary>Whether <see cref="Explain"/> handles this exception.</summary>
    public static bool IsWriteFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException || IsDiskFull(failure);

    /// <summary>Whether a write ran out of space, of quota, or of the size that a file may have.</summary>
    public static bool IsDiskFull(Exception failure) =>
        // .NET reports EFBIG as a length that is out of range.
        failure is ArgumentOutOfRangeException
            ? failure.Message.Contains("file length", StringComparison.Ordinal)
            : DiskFullCodes.Contains(failure.HResult);

    /// <summary>The error to show for a failure to write at <paramref name="path"/>.</summary>
    public static Exception Explain(string path, Exception failure) =>
        IsDiskFull(failure)
            ? new MachineException($"{path}: the disk is full. Free some space, or write elsewhere with --out.", failure)
            : new InputException(
                $"{path}: cannot write here ({failure.Message.TrimEnd('.')}). Choose another place with --out.",
                failure
            );

    private static void Replace(string path, Action<Stream> write)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(path) ?? path).FullName;

        // The name is fixed, so the next run overwrites what a killed run left. A live run keeps its file locked.
        string temporary = Path.Combine(folder, $".{Path.GetFileName(path)}.part");
        var stream = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.None);
        try
        {
            using (stream)
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(temporary, path, overwrite: true);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Opens a pipe or a device. Null if the path does not exist, or is an ordinary file.</summary>
    private static FileStream? OpenDevice(string path)
    {
        if (!File.Exists(path) || InputFile.IsFileWithContent(path))
            return null;

        // .NET does not tell the type of a file, but only an ordinary one can be given a length.
        var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            stream.SetLength(0);
            stream.Dispose();
            return null;
        }
        catch (Exception failure) when (failure is IOException or NotSupportedException)
        {
            return stream;
        }
    }
}
