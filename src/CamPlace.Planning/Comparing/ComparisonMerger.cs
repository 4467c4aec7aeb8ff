using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Formats.Comparisons;

namespace CamPlace.Planning;

/// <summary>Joins the comparisons of separate jobs.</summary>
internal static class ComparisonMerger
{
    /// <summary>Writes the joint comparison and each run's result to a folder.</summary>
    /// <param name="sources">The folders of comparisons, or their JSON files.</param>
    public static Comparison Merge(string[] sources, OutputFolder folder, PlanLog log)
    {
        Comparison[] parts = Array.ConvertAll(sources, ComparisonFiles.Read);
        if (Array.FindIndex(parts, part => part.Problem != parts[0].Problem) is >= 0 and int odd)
            throw new InputException(
                $"{sources[odd]}: its scene, config or budget is not that of {sources[0]}, so their scores cannot be compared. "
                    + "Merge jobs that differ only in --solvers, --seed and --runs."
            );

        ComparedRun[] runs = [.. parts.SelectMany(part => part.Runs)];
        if (runs.Length == 0)
            throw new InputException("--merge: these folders have no finished run. Finish them with 'compare --resume' first.");

        Comparison merged = (parts[0] with { LeftOut = [.. parts.SelectMany(part => part.LeftOut)] }).With(runs);
        if (runs.Length > merged.Runs.Count)
            log.Warn(
                $"passed over {Words.Count(runs.Length - merged.Runs.Count, "run")} with the solver and seed of another. "
                    + "Give each job its own --seed or --solvers."
            );
        foreach (ComparedRun run in merged.Runs)
            CopyResult(run, sources[Array.FindIndex(parts, part => part.Runs.Contains(run))], folder);
        new ComparisonFolder(folder, log).Finish(merged);
        return merged;
    }

    /// <summary>A job may have kept only its <c>compare.json</c>, and then there is no result to copy.</summary>
    private static void CopyResult(ComparedRun run, string source, OutputFolder folder)
    {
        string name = ComparisonFiles.ResultName(run);
        string path = Path.Combine(Directory.Exists(source) ? source : Path.GetDirectoryName(source)!, name);
        if (File.Exists(path))
            folder.Write(name, draft => draft.Write(File.ReadAllBytes(path)));
        else
            folder.Remove(name);
    }
}
