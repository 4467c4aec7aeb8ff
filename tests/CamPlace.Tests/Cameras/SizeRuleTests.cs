using System.Text.Json.Nodes;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;
using CamPlace.Tests.Commands;

namespace CamPlace.Tests.Cameras;

public sealed class SizeRuleTests : IDisposable
{
    private const string ShortRail = "cameras.mount={line: [[1.8, 0.1, 2.8], [2.3, 0.1, 2.8]]}";
    private const string OnePole = "cameras.mount={points: [[0.2, 0.2, 2.8]]}";

    /// <summary>Every camera would rather be in the same corner of this mount.</summary>
    private const string SmallPlate = "cameras.mount={box: {min: [0.1, 0.1, 2.8], max: [0.5, 0.5, 2.8]}}";

    private readonly Workshop shop = new();

    public static TheoryData<string> AllSolvers => [.. Solvers.Names];

    [Theory]
    [MemberData(nameof(AllSolvers))]
    public void Every_solver_keeps_cameras_apart_and_out_of_each_others_images(string solver)
    {
        Needs.That(Solvers.Lacks(solver) is null, "NLopt (Debian: libnlopt0)");

        Ran ran = shop.Run("optimize", "--set", SmallPlate, "--cams", "4", "--solver", solver, "--max-views", "100", "--json");

        AssertRuleHolds(ran.Json);
        Assert.DoesNotContain("warning", ran.Error);
    }

    [Theory]
    [InlineData("objective.type=coverage")]
    [InlineData("objective.type=triangulation")]
    [InlineData("objective={type: occlusion, seen_by: all}")]
    [InlineData("cameras.fixed=[{position: [0.1, 0.1, 2.8], yaw_deg: 45, pitch_deg: -20}]")]
    [InlineData("cameras.mount={surfaces: {}}")]
    [InlineData("solver.max_views=4000")]
    public void Rule_holds_for_other_objectives_mounts_and_fixed_cameras(string setting) =>
        AssertRuleHolds(shop.Run("optimize", "--set", SmallPlate, "--set", setting, "--json").Json);

    [Fact]
    public void Rule_holds_for_the_fewest_cameras() =>
        AssertRuleHolds(shop.Run("optimize", "--set", SmallPlate, "--fewest", "--require", "0.8", "--json").Json);

    [Fact]
    public void Rail_of_half_a_metre_holds_five_cameras() =>
        AssertRuleHolds(shop.Run("optimize", "--set", ShortRail, "--cams", "5", "--json").Json);

    [Fact]
    public void Config_without_a_size_runs_on_a_mount_that_is_too_small_and_says_so()
    {
        Ran ran = shop.Run("optimize", "--set", ShortRail, "--cams", "8", "--json");

        Assert.Equal(8, ran.Json["cameras"].AsArray().Count);
        Assert.Contains("warning: the mount has no room", ran.Error);
        Assert.Contains("no room", (string)ran.Json["warnings"][0]);
    }

    [Theory, InlineData(ShortRail), InlineData(OnePole)]
    public void Given_size_that_does_not_fit_is_refused(string mount) =>
        Assert.Contains(
            "cameras.size_m: the mount has no room for 8",
            shop.Run("optimize", "--set", mount, "--cams", "8", "--set", "cameras.size_m=0.1").Refusal()
        );

    [Fact]
    public void Search_for_the_fewest_stops_when_the_mount_is_full()
    {
        string[] twoPoles = ["--set", "cameras.mount={points: [[0.2, 0.2, 2.8], [3.8, 0.2, 2.8]]}"];

        Ran ran = shop.Run("optimize", [.. twoPoles, "--set", "cameras.size_m=0.1", "--fewest", "--require", "0.99"]);

        Assert.Equal(1, ran.Code);
        Assert.Contains("no room for more than 2", ran.Out);
    }

    [Fact]
    public void Cameras_share_a_pole_unless_a_size_is_given_and_the_result_repeats_that()
    {
        Ran ran = shop.Run("optimize", "--set", OnePole).Succeeded();
        Ran again = Camplace.Run("evaluate", "--cameras", shop.ResultPath, "--out", shop.Folder["again"], "--no-report");

        Assert.Contains("share one spot", ran.Out);
        Assert.DoesNotContain("warning", ran.Error + again.Succeeded().Error);
    }

    /// <summary>The first camera is at x = 1 and looks along +X, 30° to each side.</summary>
    [Theory]
    [InlineData("1, 1.09", "a and b are 0.09 m apart")]
    [InlineData("1, 1.1", null)]
    [InlineData("1.49, 1", "b is in the image of a, 0.49 m before its lens")]
    [InlineData("1.5, 1", null)]
    [InlineData("1.3, 1.22", "b is in the image of a")]
    [InlineData("1.3, 1.24", null)]
    [InlineData("0.7, 1", "a is in the image of b")]
    public void Evaluate_warns_of_a_rig_that_breaks_the_rule(string second, string? warning)
    {
        string rig = "[{name: a, position: [1, 1, 2.5], yaw_deg: 0, pitch_deg: 0}, "
            + $"{{name: b, position: [{second}, 2.5], yaw_deg: 0, pitch_deg: 0}}]";
        string[] command = ["--cameras", shop.Folder.Write("rig.yaml", rig), "--json"];

        JsonArray warnings = shop.Run("evaluate", command).Json["warnings"].AsArray();

        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.Contains(warning ?? "", warnings.ToJsonString());
        Assert.Empty(shop.Run("evaluate", [.. command, "--set", "cameras.size_m=0"]).Json["warnings"].AsArray());
    }

    public void Dispose() => shop.Dispose();

    /// <summary>From the result's own vectors, for the workshop's lens of 60° at 4:3.</summary>
    private static void AssertRuleHolds(JsonNode result)
    {
        JsonNode[] cameras = [.. result["cameras"].AsArray()];
        Assert.True(cameras.Length > 1);
        double halfWidth = Math.Tan(Math.PI / 6);
        foreach ((JsonNode lens, JsonNode body) in cameras.SelectMany(a => cameras.Except([a]), (a, b) => (a, b)))
        {
            Vec3 offset = Read(body["position"]) - Read(lens["position"]);
            double depth = offset.Dot(Read(lens["forward"]));
            bool isInImage =
                Math.Abs(offset.Dot(Read(lens["forward"]).Cross(Read(lens["up"])))) < depth * halfWidth
                && Math.Abs(offset.Dot(Read(lens["up"]))) < depth * halfWidth * 0.75;
            Assert.InRange(offset.Length, isInImage ? 0.5 - 1e-9 : 0.1 - 1e-9, double.MaxValue);
        }

        static Vec3 Read(JsonNode numbers) => new((double)numbers[0], (double)numbers[1], (double)numbers[2]);
    }
}
