using System.ComponentModel;
using CamPlace.Core.Comparing;
using CamPlace.Formats.Documents;
using CamPlace.Optimization.Experiments;

namespace CamPlace.Formats.Comparisons;

/// <summary>The config and the table of the synthetic experiment.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SyntheticFiles
{
    public static SyntheticConfig ReadConfig(string path) =>
        new Binder().Bind<SyntheticConfig>(Document.Read(path, "experiment"));

    public static string ToCsv(IEnumerable<SyntheticRun> runs) =>
        "function,dimension,solver,seed,deviation,evaluations,sequential_evaluations\n"
        + string.Concat(
            runs.Select(run =>
                FormattableString.Invariant($"{Key.Word(run.Function)},{run.Dimension},{run.Solver},{run.Seed},")
                + FormattableString.Invariant($"{run.Deviation},{run.Evaluations},{run.SequentialEvaluations}\n")
            )
        );
}
