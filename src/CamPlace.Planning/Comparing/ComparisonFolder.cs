using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Core.Placing;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Comparisons;
using CamPlace.Formats.Results;
using CamPlace.Reporting.Comparisons;

namespace CamPlace.Planning;

/// <summary>The files of a comparison, while it runs and when it has ended.</summary>
internal sealed class ComparisonFolder(OutputFolder folder, PlanLog log)
{
    public CheckpointTarget CheckpointOf(string solver, int seed, RunIdentity identity, bool resume) =>
        new(folder, CheckpointName($"{solver}-{seed}"), identity, resume);

    /// <summary>An empty comparison, with the runs that the folder holds of the same problem.</summary>
    /// <param name="hasCheckpoint">Whether any of its runs has a checkpoint in the folder.</param>
    public Comparison Resume(Comparison empty, bool hasCheckpoint)
    {
        string saved = folder[ComparisonFiles.JsonName];
        Comparison earlier = File.Exists(saved) ? ComparisonFiles.Read(saved) : empty;
        if (earlier.Problem == empty.Problem)
            return empty.With(earlier.Runs);

        // If this comparison was stopped before any run had ended, the file is still that of the one which it replaces.
        return hasCheckpoint
            ? empty
            : throw new InputException(
                $"{saved}: cannot resume, as the scene, config or budget has changed. "
                    + "Undo that, or leave out --resume to start afresh."
            );
    }

    /// <summary>Removes the checkpoints of an earlier comparison, which would keep this one from being resumed.</summary>
    public void DropCheckpoints()
    {
        string[] stale = folder.Find(CheckpointName("*"));
        if (stale.Length > 0)
            log.Warn($"without --resume, this replaces {Words.Count(stale.Length, "unfinished run")} in the folder.");
        Array.ForEach(stale, folder.Remove);
    }

    /// <summary>Saves the result of a run that has ended, and the comparison that now holds it.</summary>
    public void Add(ComparedRun run, Placement placement, Comparison comparison)
    {
        folder.Write(ComparisonFiles.ResultName(run), ResultWriter.ToJson(placement, new Dictionary<string, object>()));
        ComparisonFiles.Write(comparison, name => folder[name]);
    }

    public void Finish(Comparison comparison)
    {
        ComparisonFiles.Write(comparison, name => folder[name]);
        ComparisonPlots.Write(comparison, folder.Write);
        log.Inform($"Wrote {folder[ComparisonFiles.JsonName]}, with a CSV and plots beside it.");
    }

    private static string CheckpointName(string run) => $"{run}.{CheckpointFile.FileName}";
}
