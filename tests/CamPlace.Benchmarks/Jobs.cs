using System.Text.Json.Nodes;

namespace CamPlace.Benchmarks;

/// <summary>
/// Measures whole jobs, from process start to report, in units of U: the time of 2,000 views of the cell in the reference.
/// Each job runs once. The reference runs before and after them, and its better time counts.
/// </summary>
/// <param name="camplace">The program to measure.</param>
internal sealed class Jobs(string data, string camplace, string scratch)
{
    private const int ViewsInUnit = 2000;
    private const int BenchRounds = 3;

    /// <summary>The depth, in metres, up to which the GECCO benchmark's camera gives 100 px/m, and 500 px/m.</summary>
    private const double LongRange = 15.068981;
    private const double ShortRange = 3.013796;

    /// <summary>AC_02, AC_05, AC_06 and AC_10.</summary>
    private static readonly (int Side, double Range)[] Rooms =
        [(10, LongRange), (25, LongRange), (30, LongRange), (5, ShortRange)];

    private string Cell => Scene("cell", "problem.yaml");

    private string Output => Path.Combine(scratch, "out");

    /// <param name="camplace">Null to compile this checkout ahead of time, as its tool package is.</param>
    public static void Print(string data, string? camplace, TextWriter table)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("camplace-jobs-");
        try
        {
            new Jobs(data, camplace ?? Publish(scratch.FullName), scratch.FullName).Print(table);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string InCheckout(params string[] path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "CamPlace.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("Build and run the benchmarks in the checkout.");
        return Path.Combine([folder.FullName, .. path]);
    }

    private static string Publish(string scratch)
    {
        string folder = Path.Combine(scratch, "tool");
        Measured.Run("dotnet", "publish", InCheckout("src", "CamPlace.Cli"), "--use-current-runtime", "--output", folder);
        return Path.Combine(folder, "camplace");
    }

    private static string ScoreOf(Measured run) => $"{(double)run.Json["score"]!:0.0000}";

    private static Job Single(string name, Measured run) => new(name, [run], ScoreOf(run));

    private void Print(TextWriter table)
    {
        string warehouse = Scene("warehouse", "problem.yaml");
        string duplex = Scene("as-found", "duplex", "Duplex_A_20110907.ifc");
        double before = EmbreeRate(Cell);
        Job[] jobs =
        [
            Single("default run on the cell", Optimize("--config", Cell)),
            Distance(),
            Single(
                "`--solver rbf-bca` on the cell, 300 evaluations",
                Optimize("--config", Cell, "--solver", "rbf-bca", "--max-evaluations", "300")
            ),
            Fewest(),
            Single("default run on the duplex, 8 cameras", Optimize(duplex, "--cams", "8")),
        ];
        double embree = Math.Max(before, EmbreeRate(Cell));
        double unit = ViewsInUnit / embree;

        table.WriteLine($"U is {unit:0.0} s.\n");
        table.WriteLine("| job, from process start to report | time | score | peak memory |\n| --- | --- | --- | --- |");
        foreach ((string name, Measured[] runs, string score) in jobs)
        {
            double time = runs.Sum(run => run.Seconds) / unit;
            table.WriteLine($"| {name} | {time:0.00} U | {score} | {runs.Max(run => run.Megabytes):0} MB |");
        }
        table.WriteLine("\n| views per second on one thread | camplace | Embree | ratio |\n| --- | --- | --- | --- |");
        PrintViews("cell", Rate(Cell), embree);
        PrintViews("warehouse", Rate(warehouse), EmbreeRate(warehouse));

        void PrintViews(string scene, double own, double peer) =>
            table.WriteLine($"| {scene} | {own:N0} | {peer:N0} | {own / peer:0.0}× |");
    }

    private Job Distance()
    {
        Measured run = Optimize("--config", Cell, "--set", "objective.type=distance");
        string cameras = Path.Combine(Output, "result.json");
        string elsewhere = Scene("cell", "elsewhere.yaml");
        string folder = Path.Combine(scratch, "elsewhere");
        Measured heldOut = Run("evaluate", "--config", elsewhere, "--cameras", cameras, "--no-report", "--out", folder);
        return new Job("`distance` on the cell", [run], $"{ScoreOf(run)}; {ScoreOf(heldOut)} with the person elsewhere");
    }

    private Job Fewest()
    {
        Measured[] runs = Array.ConvertAll(Rooms, room => FewestIn(room.Side, room.Range));
        string counts = string.Join(", ", runs.Select(run => ((JsonArray)run.Json["cameras"]!).Count));
        return new Job("`--fewest` on AC_02, 05, 06 and 10 with free poses, together", runs, $"{counts} cameras");
    }

    private Measured FewestIn(int side, double range)
    {
        string[] keys =
        [
            "cameras.simulated_width=null",
            $"cameras.range=[0, {range}]",
            $"cameras.mount.box.max=[{side}, {side}, 2.5]",
            $"region.max=[{side}.25, {side}.25, 2.25]",
            $"region.voxels=[{2 * side + 1}, {2 * side + 1}, 5]",
        ];
        string config = InCheckout("configs", "gecco-free.yaml");
        return Optimize(["--config", config, "--fewest", "--require", "1", .. keys.SelectMany(key => new[] { "--set", key })]);
    }

    private string Scene(params string[] path) => Path.Combine([data, "scenes", .. path]);

    private double EmbreeRate(string config) =>
        double.Parse(Measured.Run("/usr/bin/python3", Path.Combine(data, "reference", "reference.py"), "speed", config).Output);

    private double Rate(string config) =>
        Enumerable
            .Range(0, BenchRounds)
            .Max(_ => (double)Run("bench", "--config", config, "--threads", "1").Json["views_per_second"]!);

    private Measured Optimize(params string[] options) => Run(["optimize", .. options, "--threads", "2", "--out", Output]);

    private Measured Run(params string[] arguments) => Measured.Run(camplace, [.. arguments, "--json", "--renderer", "cpu"]);

    private sealed record Job(string Name, Measured[] Runs, string Score);
}
