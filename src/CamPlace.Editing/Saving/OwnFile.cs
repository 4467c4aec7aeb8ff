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

    /// <summary>Returns the path that it was written to.</summary>
    public string Write(string text)
    {
        string path = written is { IsUnchanged: true } ? written.Path : FreePaths.First(folder, Stem, Extension);
        AtomicFile.Write(path, text);
        written = FileState.Of(path);
        return path;
    }

    /// <summary>Removes another file and takes its name, unless that file has changed.</summary>
    public void Replace(FileState other)
    {
        other.RemoveIfUnchanged();
        if (written is null || Path.Exists(other.Path))
            return;
        File.Move(written.Path, other.Path);
        written = written with { Path = other.Path };
    }

    public void Remove()
    {
        written?.RemoveIfUnchanged();
        written = null;
    }
}
