using System.Diagnostics;

namespace CamPlace.Tests.Commands;

/// <summary>Scores against an independent ray caster on Embree, on the two benchmark scenes.</summary>
public sealed class ReferenceTests : IDisposable
{
    private const double Agreement = 0.0005;

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("cell", "cpu", "silhouette", 0.949974)]
    [InlineData("cell", "gl", "silhouette", 0.949974)]
    [InlineData("cell", "cpu", "depth", 0.951272)]
    [InlineData("warehouse", "cpu", "silhouette", 0.879947)]
    [InlineData("warehouse", "gl", "depth", 0.880044)]
    public void Best_known_cameras_score_as_published(string scene, string renderer, string sensor, double published)
    {
        if (renderer == "gl")
            Needs.OpenGl();

        Ran ran = Run(
            "evaluate",
            scene,
            "--cameras",
            Needs.Shared($"scenes/{scene}/best-known.json"),
            "--renderer",
            renderer,
            "--set",
            $"cameras.sensor={sensor}"
        );

        Assert.Equal(published, (double)ran.Json["score"], Agreement);
    }

    [Theory]
    [InlineData("cell", 0.945)]
    [InlineData("warehouse", 0.876)]
    public void Default_run_reaches_its_floor_and_the_reference_confirms_the_score(string scene, double floor)
    {
        string script = Needs.Shared("reference/reference.py");
        Needs.That(File.Exists("/usr/include/embree3/rtcore.h"), "Embree (Debian: g++ libembree-dev python3-numpy python3-yaml)");
        double score = (double)Run("optimize", scene, "--renderer", "cpu").Json["score"];

        var reference = new ProcessStartInfo(
            "/usr/bin/python3",
            [script, "score", Needs.Shared($"scenes/{scene}/problem.yaml"), folder["result.json"]]
        );

        Assert.Equal(double.Parse(Programs.Start(reference).Finish().Succeeded().Out), score, Agreement);
        Assert.InRange(score, floor, 1);
    }

    public void Dispose() => folder.Dispose();

    private Ran Run(string command, string scene, params string[] more) =>
        Camplace.Run([
            command,
            "--config",
            Needs.Shared($"scenes/{scene}/problem.yaml"),
            "--out",
            folder.Root,
            "--json",
            "--no-report",
            .. more,
        ]);
}
