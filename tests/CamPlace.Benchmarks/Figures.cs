using System.Numerics;
using System.Runtime.Intrinsics.X86;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Scenes;

namespace CamPlace.Benchmarks;

/// <summary>
/// Measures scaling and lenses for docs/speed.md. A shared machine's speed drifts, so the programs of a ratio run in turn,
/// five times over, and each keeps its best.
/// </summary>
internal sealed class Figures(string data, string scratch, TextWriter table)
{
    private const int Rounds = 5;

    private static readonly string Camplace = Path.Combine(AppContext.BaseDirectory, "camplace");

    private string Cell => Scene("cell");

    public static void Print(string data, TextWriter table)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("camplace-figures-");
        try
        {
            var figures = new Figures(data, scratch.FullName, table);
            table.WriteLine("| measure | figure | from |\n| --- | --- | --- |");
            figures.Renderers();
            figures.Threads();
            figures.Scaling();
            figures.Factory();
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    public static void PrintLenses(string data, TextWriter table)
    {
        const string Barrel = "intrinsics={fx: 343, fy: 343, cx: 160, cy: 120, distortion: [-0.28, 0.09, 0.001, -0.002, 0]}";
        (string Name, string[] Keys)[] lenses =
        [
            ("pinhole of 50°", []),
            ("the same with barrel distortion", ["fov_deg=null", Barrel]),
            ("fisheye of 180°", ["projection=fisheye", "fov_deg=180"]),
            ("panorama of 360°", ["projection=panorama", "fov_deg=360", "resolution=[400, 200]"]),
        ];
        string cell = Path.Combine(data, "scenes", "cell", "problem.yaml");
        double[] rates = InTurn([.. lenses.Select(lens => RateWith(lens.Keys))]);
        table.WriteLine("| lens | time of a view | views per second |\n| --- | --- | --- |");
        foreach ((string name, double rate) in lenses.Select(lens => lens.Name).Zip(rates))
            table.WriteLine($"| {name} | {rates[0] / rate:0.0}× | {rate:N0} |");

        Func<double> RateWith(string[] keys) =>
            () => Rate(cell, more: [.. keys.SelectMany(key => new[] { "--set", $"cameras.{key}" })]);
    }

    /// <summary>The highest value of each measurement.</summary>
    private static double[] InTurn(params Func<double>[] measurements)
    {
        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(measurements, measure => measure()))];
        return [.. measurements.Select((_, i) => rounds.Max(round => round[i]))];
    }

    private static Measured Bench(string config, int threads = 1, string renderer = "cpu", params string[] more) =>
        Measured.Run(
            Camplace,
            ["bench", "--config", config, "--json", "--renderer", renderer, "--threads", $"{threads}", .. more]
        );

    private static double Rate(string config, int threads = 1, string renderer = "cpu", params string[] more) =>
        (double)Bench(config, threads, renderer, more).Json["views_per_second"]!;

    private static double RateWithoutAvx512(string config) =>
        (double)
            Measured
                .Run(
                    "env",
                    "DOTNET_EnableAVX512=0",
                    Camplace,
                    "bench",
                    "--config",
                    config,
                    "--json",
                    "--renderer",
                    "cpu",
                    "--threads",
                    "1"
                )
                .Json["views_per_second"]!;

    private void Renderers()
    {
        foreach (string name in new[] { "cell", "warehouse" })
        {
            double[] rates = InTurn(() => Rate(Scene(name)), () => RateWithoutAvx512(Scene(name)));
            double gl = Rate(Scene(name), renderer: "gl");
            Row($"OpenGL against the CPU, one thread: {name}", $"{gl / rates[0]:0.00}×", $"{gl:N0} and {rates[0]:N0} views/s");
            if (Avx512F.IsSupported)
                Row("the CPU with AVX-512 switched off", $"{rates[1] / rates[0]:0.00}×", $"{rates[1]:N0} views/s");
        }
    }

    private void Threads()
    {
        double[] rates = InTurn(
            () => Rate(Cell, threads: 2),
            () => Task.WhenAll(Task.Run(() => Rate(Cell)), Task.Run(() => Rate(Cell))).Result.Sum()
        );
        Row(
            "two threads, against two one-thread processes side by side",
            $"{rates[0] / rates[1] * 100:0}%",
            $"{rates[0]:N0} and {rates[1]:N0} views/s"
        );
    }

    private void Scaling()
    {
        string[] finer = Subdivided();
        double[] rates = InTurn(
            () => Rate(Cell),
            () => Rate(Cell, more: finer),
            () => Rate(Cell, more: ["--set", "region.voxels=[172, 194, 162]"])
        );
        Row("ten times the triangles: time per view", $"{rates[0] / rates[1]:0.0}×", $"{rates[0]:N0} and {rates[1]:N0} views/s");
        Row("ten times the voxels: time per view", $"{rates[0] / rates[2]:0.0}×", $"{rates[0]:N0} and {rates[2]:N0} views/s");

        double[] speeds = InTurn(() => SearchesPerSecond(6, 2000), () => SearchesPerSecond(60, 20000));
        Row(
            "60 cameras at 20,000 views against 6 at 2,000: search time",
            $"{speeds[0] / speeds[1]:0.0}×",
            $"{1 / speeds[1]:0.00} s and {1 / speeds[0]:0.00} s"
        );

        double SearchesPerSecond(int cameras, int views) =>
            1 / (double)Optimize(Cell, "--cams", $"{cameras}", "--max-views", $"{views}").Json["solver"]!["seconds"]!;
    }

    private void Factory()
    {
        string large = FactoryFloor.Write(Path.Combine(scratch, "large"), FactoryFloor.Large),
            small = FactoryFloor.Write(Path.Combine(scratch, "small"), (2, 2));
        (Measured whole, Measured part, Measured run) = (Bench(large), Bench(small), Optimize(large));
        Row(
            $"peak memory: factory floor of {(long)whole.Json["triangles"]!:N0} triangles, "
                + $"{(long)whole.Json["voxels"]!:N0} voxels, 60 cameras",
            $"{run.Megabytes:N0} MB",
            $"a default run of {run.Seconds:0} s"
        );
        foreach (
            (string label, string key, int power) in new[] { ("time", "views_per_second", -1), ("memory", "bytes_per_view", 1) }
        )
        {
            (double big, double little) = ((double)whole.Json[key]!, (double)part.Json[key]!);
            Row(
                $"{label} of a view in its 30 rooms against one in 4 rooms",
                $"{Math.Pow(big / little, power):0.0}×",
                $"{big:N0} and {little:N0} {key.Replace('_', ' ')}"
            );
        }
    }

    /// <summary>Writes the cell with ten triangles for each, and returns the options that use it.</summary>
    private string[] Subdivided()
    {
        Config config = ConfigFile.Read(Cell).Config;
        Scene scene = SceneLoader.Load(config.Scene, new(), CancellationToken.None).Scene;
        Role[] roles = [Role.Static, Role.Dynamic];
        foreach (Role role in roles)
        {
            using var obj = new ObjFile(Path.Combine(scratch, $"{role}.obj"));
            foreach (Vector3[] corners in scene.Meshes(role).SelectMany(mesh => mesh.Corners.ToArray().Chunk(3)))
                obj.TenTriangles(corners[0], corners[1], corners[2]);
        }
        IEnumerable<string> parts = roles.Select(role => $"{{file: '{Path.Combine(scratch, $"{role}.obj")}', role: {role}}}");
        return ["--set", $"scene.parts=[{string.Join(", ", parts)}]"];
    }

    private string Scene(string name) => Path.Combine(data, "scenes", name, "problem.yaml");

    private Measured Optimize(string config, params string[] more) =>
        Measured.Run(
            Camplace,
            ["optimize", "--config", config, "--json", "--renderer", "cpu", "--out", Path.Combine(scratch, "out"), .. more]
        );

    private void Row(string measure, string figure, string from) => table.WriteLine($"| {measure} | {figure} | {from} |");
}
