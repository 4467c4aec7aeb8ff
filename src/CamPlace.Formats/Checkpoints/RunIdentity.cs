using System.Security.Cryptography;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Checkpoints;

/// <summary>
/// All that decides the course of a run. Files count by name and content, so a job may move to another machine.
/// </summary>
public sealed record RunIdentity
{
    public int Format { get; init; } = Document.Format;

    public required Config Config { get; init; }

    /// <summary>The options that steer the search but are no config keys.</summary>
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

    /// <summary>Refuses to continue the run of a checkpoint that is not this one.</summary>
    internal void MustMatch(RunIdentity earlier, string checkpoint)
    {
        string[] was = Lines(earlier.Config),
            now = Lines(Config);
        int line = was.AsSpan().CommonPrefixLength(now);
        string? change =
            line < was.Length ? $"the config has changed: it had {was[line]} where it now has {now.ElementAtOrDefault(line)}"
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

        // A pipe has given its bytes already, so no later run can be known to have the same.
        InputFile.Require(path, "input");
        return [InputFile.IsFileWithContent(path) ? Digest(path) : $"{Path.GetFileName(path)} {Guid.NewGuid():N}"];
    }

    private static string Digest(string path)
    {
        using FileStream stream = InputFile.Open(path, "input");
        return $"{Path.GetFileName(path)} {Convert.ToHexStringLower(SHA256.HashData(stream))}";
    }
}
