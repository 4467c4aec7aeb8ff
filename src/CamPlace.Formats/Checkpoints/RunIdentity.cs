using System.ComponentModel;
using System.Security.Cryptography;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Checkpoints;

/// <summary>
/// Every input that affects a run. Files are compared by name and content, so a job may move to another machine.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record RunIdentity
{
    public int Format { get; init; } = Document.Format;

    public required Config Config { get; init; }

    /// <summary>The options that affect the search but are not config keys.</summary>
    public required string Options { get; init; }

    /// <summary>The name and hash of each file that was read.</summary>
    public required IReadOnlyList<string> Files { get; init; }

    /// <param name="files">Files, or folders of files.</param>
    public static RunIdentity Of(Config config, string options, IEnumerable<string> files) =>
        new()
        {
            Config = config,
            Options = options,
            Files = [.. files.SelectMany(Digests)],
        };

    /// <summary>Refuses to resume from a checkpoint whose config, options or files differ from this run's.</summary>
    internal void RequireMatch(RunIdentity earlier, string checkpoint)
    {
        string[] before = Lines(earlier.Config);
        string[] now = Lines(Config);
        int line = before.AsSpan().CommonPrefixLength(now);
        string? change =
            line < before.Length
                ? $"the config has changed: it had {before[line]} where it now has {now.ElementAtOrDefault(line)}"
            : earlier.Options != Options ? $"the options have changed from '{earlier.Options}' to '{Options}'"
            : earlier.Files.Except(Files).Concat(Files.Except(earlier.Files)).FirstOrDefault() is { } file
                ? $"{file[..Math.Max(0, file.LastIndexOf(' '))]} has changed"
            : null;
        if (change is not null)
            throw new InputException(
                $"{checkpoint}: cannot resume, as {change}. Undo that, or leave out --resume to start afresh."
            );

        static string[] Lines(Config config) =>
            [.. RecordWriter.ToJson(config, fileNamesOnly: true).Split('\n').Select(text => text.Trim(' ', ','))];
    }

    private static IEnumerable<string> Digests(string path)
    {
        if (Directory.Exists(path))
            return Directory.GetFiles(path).Order(StringComparer.Ordinal).Where(InputFile.IsFileWithContent).Select(Digest);

        // A pipe cannot be read again to hash it, so it gets a random digest that no later run matches.
        InputFile.Require(path, "input");
        return [InputFile.IsFileWithContent(path) ? Digest(path) : $"{Path.GetFileName(path)} {Guid.NewGuid():N}"];
    }

    private static string Digest(string path)
    {
        using FileStream stream = InputFile.Open(path, "input");
        return $"{Path.GetFileName(path)} {Convert.ToHexStringLower(SHA256.HashData(stream))}";
    }
}
