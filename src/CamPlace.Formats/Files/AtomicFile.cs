using System.Text;
using CamPlace.Core;

namespace CamPlace.Formats.Files;

/// <summary>Writes a file whole or not at all.</summary>
public static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Writes beside <paramref name="path"/> and renames, so that a failure leaves the earlier file as it was.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;

        // The name is fixed, so the draft of a killed run is replaced by the next one.
        string draft = Path.Combine(folder, $".{Path.GetFileName(path)}.part");
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.None))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Explain(path, failure);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <summary>The error to show for a failure to write at <paramref name="path"/>.</summary>
    public static Exception Explain(string path, Exception failure)
    {
        // ENOSPC, EDQUOT on Linux and macOS, and Windows' two codes for a full disk.
        bool diskIsFull = failure.HResult is 28 or 122 or 69 or unchecked((int)0x80070070) or unchecked((int)0x80070027);
        return diskIsFull
            ? new MachineException($"{path}: the disk is full. Free some space, or write elsewhere with --out.", failure)
            : new InputException(
                $"{path}: cannot write here ({failure.Message.TrimEnd('.')}). Choose another place with --out.",
                failure
            );
    }
}
