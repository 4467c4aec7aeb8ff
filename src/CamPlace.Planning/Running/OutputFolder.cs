using CamPlace.Core;
using CamPlace.Formats.Files;
using CamPlace.Formats.Results;

namespace CamPlace.Planning;

/// <summary>The folder of a run's files, held against other runs. Taking it proves that it can be written.</summary>
public sealed class OutputFolder : IDisposable
{
    internal const string LogName = "camplace.log";

    /// <summary>Holds the log of the folder's result from the start of a later run until that result is replaced.</summary>
    private const string EarlierLogName = "camplace.earlier.log";

    private readonly string path;
    private readonly bool isNew;
    private readonly FileStream claim;
    private bool hasOwnLog;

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

    /// <summary>Tells the user where files went, however quiet the run is. Without it, the problem's log does.</summary>
    internal Action<string>? Announce { get; set; }

    /// <summary>The name that the log of the folder's result has, if it has one.</summary>
    internal string LogOfResult => hasOwnLog || File.Exists(this[EarlierLogName]) ? EarlierLogName : LogName;

    /// <summary>Frees the log's name for this run. A result's log is set aside, and any other is removed.</summary>
    internal void MakeRoomForLog()
    {
        if (!File.Exists(this[ResultWriter.FileName]))
            Remove(EarlierLogName);
        else if (File.Exists(this[LogName]) && !File.Exists(this[EarlierLogName]))
            Move(LogName, EarlierLogName);
        Remove(LogName);
        hasOwnLog = true;
    }

    /// <summary>The content of a file. Null if it is missing or empty, or is a pipe or a device, which has no length.</summary>
    internal byte[]? Read(string name)
    {
        try
        {
            var file = new FileInfo(this[name]);
            FileSystemInfo? target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true);
            return target is FileInfo { Exists: true, Length: > 0 } ? File.ReadAllBytes(this[name]) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{this[name]}: cannot read this earlier result to keep it ({failure.Message.TrimEnd('.')}). "
                    + "Move it away, or choose another folder with --out.",
                failure
            );
        }
    }

    internal void Move(string name, string newName)
    {
        try
        {
            File.Move(this[name], this[newName]);
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            throw AtomicFile.Explain(this[newName], failure);
        }
    }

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
