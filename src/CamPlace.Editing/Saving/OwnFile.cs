using CamPlace.Formats.Files;

namespace CamPlace.Editing.Saving;

/// <summary>
/// A file that is written again and again, but never over what someone else wrote. If its name is taken, or the file has
/// changed since it was last written, it gets the next free name: <c>draft.json</c>, <c>draft-2.json</c> and so on.
/// </summary>
internal sealed class OwnFile(string folder, string name)
{
    private FileState? written;

    /// <summary>Where it was last written; null if it is not on the disk.</summary>
    public string? Place => written?.Path;

    private string Stem => Path.GetFileNameWithoutExtension(name);

    private string Extension => Path.GetExtension(name);

    /// <summary>The paths in the folder that it could have had in an earlier run, from the newest.</summary>
    public IEnumerable<string> Earlier() =>
        Directory.Exists(folder)
            ? Directory.GetFiles(folder, $"{Stem}*{Extension}").OrderByDescending(File.GetLastWriteTimeUtc)
            : [];

    /// <summary>Treats a file as if it had just been written here.</summary>
    public void Adopt(string path) => written = FileState.Of(path);

    /// <summary>Returns the path that it was written to.</summary>
    public string Write(string text)
    {
        string path = written is { IsUnchanged: true } ? written.Path : FreePaths.First(folder, Stem, Extension);
        AtomicFile.Write(path, text);
        Adopt(path);
        return path;
    }

    public void Remove()
    {
        FileState? last = written;
        written = null;
        if (last is not { IsUnchanged: true } || !File.Exists(last.Path))
            return;
        try
        {
            File.Delete(last.Path);
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            throw AtomicFile.Explain(last.Path, failure);
        }
    }
}
