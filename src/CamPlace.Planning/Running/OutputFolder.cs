using CamPlace.Core;
using CamPlace.Formats.Files;

namespace CamPlace.Planning;

/// <summary>The folder of a run's files, held against other runs. Taking it proves that it can be written.</summary>
public sealed class OutputFolder : IDisposable
{
    private readonly string path;
    private readonly bool isNew;
    private readonly FileStream claim;

    /// <exception cref="InputException">The folder cannot be written, or another run has it.</exception>
    /// <exception cref="MachineException">Its disk is full.</exception>
    public OutputFolder(string path)
    {
        if (path == "" || File.Exists(path))
            throw new InputException($"--out: '{path}' is not a folder. Name a folder, which need not exist yet.");

        this.path = path;
        isNew = !Directory.Exists(path);
        try
        {
            Directory.CreateDirectory(path);

            // The system drops the lock when the process ends, however it ends, so a stale file blocks nothing.
            claim = new(
                this[".camplace.lock"],
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
            claim.WriteByte(0);
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            claim?.Dispose();

            throw IsLockedOut(failure)
                ? new InputException(
                    $"{path}: another camplace run is writing here. Wait for it, or choose another folder with --out.",
                    failure
                )
                : AtomicFile.Explain(path, failure);
        }
    }

    /// <summary>The path of a file in the folder.</summary>
    public string this[string name] => Path.Combine(path, name);

    internal void Write(string name, Action<Stream> write) => AtomicFile.Write(this[name], write);

    internal void Write(string name, string text) => AtomicFile.Write(this[name], text);

    /// <summary>The names of the files that match a pattern.</summary>
    internal string[] Find(string pattern) => Array.ConvertAll(new DirectoryInfo(path).GetFiles(pattern), file => file.Name);

    /// <summary>Removes a file, if it is there.</summary>
    internal void Remove(string name)
    {
        try
        {
            if (Path.Exists(this[name]))
                File.Delete(this[name]);
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            throw AtomicFile.Explain(this[name], failure);
        }
    }

    public void Dispose()
    {
        claim.Dispose();
        if (isNew && Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).Any())
            Directory.Delete(path);
    }

    // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static bool IsLockedOut(Exception failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);
}
