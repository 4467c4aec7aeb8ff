using System.Security.Cryptography;
using CamPlace.Formats.Files;

namespace CamPlace.Editing.Saving;

/// <summary>What a file held at some moment. It goes by content, as a file's time may stay the same through a change.</summary>
/// <param name="Hash">Null if the file was missing or empty, and so held nothing to lose.</param>
internal sealed record FileState(string Path, string? Hash)
{
    /// <summary>Whether writing the file would lose nothing that was put there since.</summary>
    public bool IsUnchanged => Of(Path).Hash is not { } now || now == Hash;

    public static FileState Of(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            return new(path, null);
        try
        {
            using FileStream file = File.OpenRead(path);
            return new(path, Convert.ToHexString(SHA256.HashData(file)));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A file that cannot be read never counts as unchanged.
            return new(path, Guid.NewGuid().ToString());
        }
    }

    public void RemoveIfUnchanged()
    {
        try
        {
            if (File.Exists(Path) && IsUnchanged)
                File.Delete(Path);
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            throw AtomicFile.Explain(Path, failure);
        }
    }
}
