using System.Text.Json.Nodes;

namespace CamPlace.Tests.Objectives;

/// <summary>One point, 1 m above the floor and 4 m from level cameras with a focal length of 960 px: 240 px/m.</summary>
public sealed class AccuracyTests : IDisposable
{
    private const string OnePoint = """
        scene: {units: m, up: z, parts: []}
        region: {min: [-0.1, -0.1, 0], max: [0.1, 0.1, 2], voxels: [1, 1, 1]}
        cameras: {resolution: [1920, 1080], simulated_width: 64, fov_deg: 90}
        objective: {type: accuracy}
        """;

    /// <summary>At a right angle, two axes are each measured by one camera and the third by both.</summary>
    private static readonly double RightAngleMm = Math.Sqrt(2.5) * 1000 / 240;

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(90, 1, 5)]
    [InlineData(20, 1, 5)]
    [InlineData(150, 0.25, 2)]
    public void Two_cameras_have_the_error_of_stereo_geometry(double angleDeg, double noise, double target)
    {
        JsonNode result = Evaluate([0, angleDeg], $"objective.noise_px={noise}", $"objective.target_mm={target}");

        double error = noise * 1000 / 240 * Math.Sqrt(0.5 + 2 / Math.Pow(double.SinPi(angleDeg / 180), 2));
        Assert.Equal(error, (double)result["figures"]["median_error_mm"], 1e-3);
        Assert.Equal(ScoreOf(error, target), (double)result["score"], 1e-5);
    }

    [Fact]
    public void Cameras_on_one_line_locate_nothing_and_the_result_has_no_error()
    {
        JsonNode result = Evaluate([0, 180]);

        Assert.Equal((0, 0), ((double)result["score"], (double)result["figures"]["located_share"]));
        Assert.Null(result["figures"]["median_error_mm"]);
    }

    /// <summary>The image reaches 540 / 960 of the distance above the camera: to 3.08 m at the body's near side.</summary>
    [Theory]
    [InlineData(3.05, 0.6, true)]
    [InlineData(3.11, 0.6, false)]
    [InlineData(3.11, 0.2, true)]
    public void A_camera_counts_only_with_the_whole_subject_in_frame(double height, double width, bool fits)
    {
        JsonNode result = Evaluate([0, 90], $"objective.subject={{height_m: {height}, width_m: {width}}}");

        Assert.Equal(fits ? ScoreOf(RightAngleMm) : 0, (double)result["score"], 1e-5);
        Assert.Equal(!fits, result["warnings"].ToJsonString().Contains("objective.subject", StringComparison.Ordinal));
    }

    /// <summary>Two cameras at a right angle share a quarter of the facings, and four all round share each between two.</summary>
    [Theory]
    [InlineData(new[] { 0.0, 90 }, 0.25)]
    [InlineData(new[] { 0.0, 90, 180, 270 }, 1)]
    public void A_body_hides_its_far_side(double[] bearings, double share) =>
        Assert.Equal(share * ScoreOf(RightAngleMm), (double)Evaluate(bearings, "objective.self_occlusion=true")["score"], 1e-5);

    /// <summary>The pixels are triangulated by linear least squares, which shares nothing with the formula.</summary>
    [Fact]
    public void Triangulating_noisy_pixels_gives_the_predicted_error()
    {
        const int Trials = 20_000;
        double[] bearings = [0, 35, 100];
        var random = new Random(1);
        double squares = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            (double xx, double xy, double yy, double bx, double by, double z) = (0, 0, 0, 0, 0, 0);
            foreach (double bearing in bearings)
            {
                double ray = double.DegreesToRadians(bearing) + Math.Atan(Gaussian() / 960);
                (double nx, double ny) = (-Math.Sin(ray), Math.Cos(ray));
                double offset = -4 * (nx * double.CosPi(bearing / 180) + ny * double.SinPi(bearing / 180));
                (xx, xy, yy) = (xx + nx * nx, xy + nx * ny, yy + ny * ny);
                (bx, by) = (bx + nx * offset, by + ny * offset);
                z += 4 * Gaussian() / 960 / bearings.Length;
            }
            squares += (Math.Pow(yy * bx - xy * by, 2) + Math.Pow(xx * by - xy * bx, 2)) / Math.Pow(xx * yy - xy * xy, 2) + z * z;
        }

        Assert.Equal(1, (double)Evaluate(bearings)["figures"]["median_error_mm"] / (1000 * Math.Sqrt(squares / Trials)), 0.02);

        double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
    }

    [Fact]
    public void A_triangulation_score_of_zero_names_the_angle_at_which_the_rays_meet() =>
        Assert.Contains(
            Evaluate([0, 10], "objective.type=triangulation")["warnings"].AsArray(),
            warning => ((string)warning).Contains("objective.angle_deg. They meet at about 10°", StringComparison.Ordinal)
        );

    [Fact]
    public void The_lab_reaches_its_best_known_score_and_the_reference_agrees()
    {
        string config = Needs.Shared("scenes/lab/problem.yaml");
        string reference = Needs.Shared("reference/accuracy.py");
        Needs.That(Directory.Exists("/usr/lib/python3/dist-packages/numpy"), "numpy (Debian: python3-numpy python3-yaml)");

        JsonNode found = Run("optimize", config, "--renderer", "cpu");

        string[] arguments = ["-B", reference, config, folder["out/result.json"]];
        JsonNode expected = Programs.Start(new("/usr/bin/python3", arguments)).Finish().Json;
        Assert.InRange((double)found["score"], 0.7807, 1);
        Assert.Equal((double)expected["score"], (double)found["score"], 0.003);
        foreach (string key in (string[])["median_error_mm", "p95_error_mm"])
            Assert.Equal(1, (double)found["figures"][key] / (double)expected[key], 0.02);
    }

    [Theory]
    [InlineData("rig.yaml", 54)]
    [InlineData("vee.yaml", 8.3)]
    public void Side_by_side_cameras_are_told_from_a_wider_pair(string rig, double errorMm)
    {
        string config = Needs.Shared("cases/side-by-side/config.yaml");
        string cameras = Needs.Shared($"cases/side-by-side/{rig}");

        JsonNode result = Run("evaluate", config, "--cameras", cameras, "--set", "objective.type=accuracy");

        Assert.Equal(1, (double)result["figures"]["median_error_mm"] / errorMm, 0.02);
    }

    public void Dispose() => folder.Dispose();

    private static double ScoreOf(double errorMm, double targetMm = 5) => 1 / (1 + Math.Pow(errorMm / targetMm, 2));

    private JsonNode Run(string command, string config, params string[] more) =>
        Camplace.Run([command, "--config", config, "--out", folder["out"], "--no-report", "--json", .. more]).Json;

    private JsonNode Evaluate(double[] bearings, params string[] settings)
    {
        IEnumerable<string> cameras =
            from bearing in bearings
            let x = -4 * double.CosPi(bearing / 180)
            let y = -4 * double.SinPi(bearing / 180)
            select $"{{position: [{x:F6}, {y:F6}, 1], yaw_deg: {bearing}, pitch_deg: 0}}";
        string ring = folder.Write("ring.yaml", $"[{string.Join(", ", cameras)}]");
        IEnumerable<string> sets = settings.SelectMany(setting => new[] { "--set", setting });
        return Run("evaluate", folder.Write("point.yaml", OnePoint), ["--cameras", ring, .. sets]);
    }
}
