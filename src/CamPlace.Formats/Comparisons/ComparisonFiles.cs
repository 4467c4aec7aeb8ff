using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;
using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Comparisons;

/// <summary>The files of a comparison's folder.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ComparisonFiles
{
    public const string JsonName = "compare.json";
    public const string CsvName = "compare.csv";

    /// <summary>The path of a run's result file, relative to the comparison's folder.</summary>
    public static string ResultName(ComparedRun run) => Path.Combine("runs", $"{run.Solver}-{run.Seed}.json");

    /// <summary>A hash that is the same for all runs of a comparison, for <see cref="Comparison.Problem"/>.</summary>
    public static string Fingerprint(RunIdentity run)
    {
        SolverConfig anySolver = run.Config.Solver with { Name = "", Seed = 0 };
        Config common = run.Config with { Renderer = RendererChoice.Auto, Solver = anySolver };
        string identity = RecordWriter.ToJson(run with { Config = common, Options = "" }, fileNamesOnly: true);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)))[..16];
    }

    /// <param name="path">A comparison's folder, or its JSON file.</param>
    public static Comparison Read(string path)
    {
        string file = Directory.Exists(path) ? Path.Combine(path, JsonName) : path;
        Comparison comparison = new Binder().Bind<Comparison>(Document.Read(file, "comparison"));

        // The name goes into a path and a CSV cell.
        return comparison.Runs.FirstOrDefault(run => !IsPlain(run.Solver)) is { } invalid
            ? throw new InputException($"{file}: '{invalid.Solver}' is no name for a solver. Use letters, digits and hyphens.")
            : comparison;

        static bool IsPlain(string name) => name != "" && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '-');
    }

    public static void Write(Comparison comparison, Func<string, string> pathOf)
    {
        AtomicFile.Write(pathOf(JsonName), RecordWriter.ToJson(comparison));
        AtomicFile.Write(
            pathOf(CsvName),
            "solver,seed,score,evaluations,views,seconds\n"
                + string.Concat(
                    comparison.Runs.Select(run =>
                        FormattableString.Invariant(
                            $"{run.Solver},{run.Seed},{run.Score},{run.Evaluations},{run.Views},{run.Seconds}\n"
                        )
                    )
                )
        );
    }
}
