using System.Diagnostics;
using System.Text.Json.Nodes;

namespace CamPlace.Tests.Cameras;

/// <summary>Coverage through each lens, against OpenCV's own projection and exact lines of sight from Embree.</summary>
public sealed class LensReferenceTests : IDisposable
{
    private const string Referee = """
        import json, sys, cv2, numpy as np
        sys.path.insert(0, sys.argv[1])
        from pathlib import Path
        from reference import Obstacles, read_obj

        result = json.load(open(sys.argv[2]))
        config = result["config"]
        keys, region = config["cameras"], config["region"]
        walls = Obstacles(np.concatenate([read_obj(Path(part["file"])) for part in config["scene"]["parts"]]))
        axes = [a + (np.arange(n) + .5) / n * (b - a) for a, b, n in zip(region["min"], region["max"], region["voxels"])]
        points = np.stack(np.meshgrid(*axes), -1).reshape(-1, 3)
        size = np.array(keys["resolution"])

        def in_image(local):
            if "intrinsics" in keys:
                k = keys["intrinsics"]
                matrix = np.array([[k["fx"], 0, k["cx"]], [0, k["fy"], k["cy"]], [0, 0, 1.]])
                project = cv2.fisheye.projectPoints if k.get("model") == "fisheye" else cv2.projectPoints
                pixels = project(local[None], np.zeros(3), np.zeros(3), matrix, np.array(k["distortion"], float))[0]
                return (abs(pixels.reshape(-1, 2) + .5 - size / 2) < size / 2).all(1) & (local[:, 2] > 0)
            field = np.radians(keys["fov_deg"])
            x, y, z = local.T
            if keys["projection"] == "fisheye":
                return np.arctan2(np.hypot(x, y), z) < field / 2
            return (abs(np.arctan2(x, z)) < field / 2) & (abs(np.arctan2(y, np.hypot(x, z))) < field * size[1] / size[0] / 2)

        seen = np.zeros(len(points), bool)
        for camera in result["cameras"]:
            position, forward, down = np.array(camera["position"]), np.array(camera["forward"]), -np.array(camera["up"])
            local = (points - position) @ np.array([np.cross(down, forward), down, forward]).T
            seen |= in_image(local) & ~walls.blocked(position, points)
        print(seen.mean())
        """;

    private readonly TempFolder folder = new();

    /// <summary>The rig is optimized, so a search has had its chance to exploit any difference.</summary>
    [Theory]
    [InlineData("[640, 480], intrinsics: {fx: 310, fy: 307, cx: 327, cy: 235, distortion: [-0.28, 0.09, 0.001, -0.002, 0]}")]
    [InlineData("[640, 480], intrinsics: {fx: 450, fy: 450, cx: 320, cy: 240, distortion: [0.4, 0.1, 0, 0, 0, 0.7, 0.1, 0]}")]
    [InlineData("[640, 480], intrinsics: {fx: 280, fy: 280, cx: 320, cy: 240, model: fisheye, distortion: [0.02, -0.01, 0, 0]}")]
    [InlineData("[480, 480], projection: fisheye, fov_deg: 200")]
    [InlineData("[720, 120], projection: panorama, fov_deg: 360")]
    [InlineData("[640, 160], projection: panorama, fov_deg: 180")]
    public void Coverage_of_the_warehouse_agrees_with_the_reference(string lens)
    {
        string reference = Needs.Shared("reference");
        Needs.That(File.Exists("/usr/include/embree3/rtcore.h"), "Embree (Debian: g++ libembree-dev python3-opencv)");
        string cameras = $"cameras={{resolution: {lens}, count: 2, mount: {{box: {{min: [-6, -9, 3.5], max: [6, 9, 5]}}}}}}";
        string[] settings = ["--set", cameras, "--set", "objective.type=coverage", "--set", "region.voxels=[55, 83, 15]"];
        string[] run = ["--max-views", "100", "--json", "--no-report", "--out", folder.Root];
        string config = Needs.Shared("scenes/warehouse/problem.yaml");
        JsonNode result = Camplace.Run(["optimize", "--config", config, .. settings, .. run]).Json;

        var referee = new ProcessStartInfo("/usr/bin/python3", ["-B", "-c", Referee, reference, folder["result.json"]]);

        Assert.Equal(double.Parse(Programs.Start(referee).Finish().Succeeded().Out), (double)result["score"], 0.003);
    }

    public void Dispose() => folder.Dispose();
}
