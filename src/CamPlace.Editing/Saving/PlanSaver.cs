using CamPlace.Core.Configuration;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Sites;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Results;
using CamPlace.Formats.Starters;
using CamPlace.Planning;

namespace CamPlace.Editing.Saving;

/// <summary>Writes a plan's config, result and report. The user's own config is never among the files that it writes.</summary>
internal sealed class PlanSaver
{
    private const string ConfigName = "edited.yaml";

    private readonly string outFolder;
    private readonly OpenOptions options;
    private string folder;
    private OwnFile configFile;
    private FileState[] resultFiles;

    public PlanSaver(string outFolder, OpenOptions options)
    {
        this.outFolder = outFolder;
        this.options = options;
        folder = outFolder;
        configFile = new OwnFile(folder, ConfigName);
        resultFiles = ReadResultFiles();
    }

    /// <summary>The report of the last save, if it had one.</summary>
    public byte[]? Report { get; private set; }

    /// <summary>Returns what to tell the user.</summary>
    public string Save(EditedPlan plan, LiveSite live, CancellationToken cancellation)
    {
        Config config = PlanConfigs.ToSave(plan, live.Site);
        if (plan.Cameras.Count + live.Site.Fixed.Count == 0)
        {
            string path = WriteConfig(config);
            Report = null;
            return $"Saved {path} alone, as the plan has no cameras. Any result in that folder is an earlier one.";
        }

        // The scene is read again, so that the result is the one that a command would give with the files as they are now.
        using var problem = PlanningProblem.Open(ConfigFile.Of(config), options, cancellation);
        Plan scored = new(problem.Loaded, problem.Evaluate([.. plan.Placed], cancellation: cancellation).Placement)
        {
            IsEdited = true,
        };

        List<string> notes = [];
        if (Array.Find(resultFiles, file => !file.IsUnchanged) is { } changed)
        {
            notes.Add($"{changed.Path} changed on disk meanwhile, and is left as it is.");
            folder = FreePaths.First(outFolder, "edited");
            configFile = new OwnFile(folder, ConfigName);
        }

        notes.Add($"Saved {string.Join(", ", Write(config, scored))}.");
        if (scored.Score != live.ScoreOf(plan.Placed))
        {
            notes.Add(
                $"The scene's files changed on disk meanwhile, and with them the score is {Assessment.TextOf(scored.Score)}. "
                + "Open the result to see them."
            );
        }

        return string.Join(' ', notes);
    }

    private string[] Write(Config config, Plan scored)
    {
        try
        {
            using var claimed = new OutputFolder(folder);
            string[] paths = [WriteConfig(config), .. scored.Save(claimed, new SaveOptions())];
            Report = File.ReadAllBytes(claimed[PlanFiles.ReportName]);
            return paths;
        }
        finally
        {
            // What a failed save has written is no change by someone else.
            resultFiles = ReadResultFiles();
        }
    }

    private string WriteConfig(Config config)
    {
        Dictionary<string, IReadOnlyList<string>> notes = new() { [""] = ["Saved by camplace edit."] };
        return configFile.Write(CommentedYaml.Write(config, Path.GetFullPath(folder), notes));
    }

    private FileState[] ReadResultFiles() =>
        [.. PlanFiles.ReportFiles.Prepend(ResultWriter.FileName).Select(name => FileState.Of(Path.Combine(folder, name)))];
}
