using System.Diagnostics;
using System.Numerics;
using System.Text.Json;
using System.Xml.Linq;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Exports;
using CamPlace.Formats.Results;

namespace CamPlace.Tests.Exports;

/// <summary>Each export, as the program that it is meant for understands it.</summary>
public sealed class RealProgramTests : IDisposable
{
    private const string DebianPython = "/usr/bin/python3";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(KnownRig.Frames), MemberType = typeof(KnownRig))]
    public void Colmap_reprojects_the_known_point_onto_its_pixel(string frame)
    {
        string colmap = Needs.Program("colmap", "colmap");
        var known = KnownRig.In(frame);
        string model = known.Export("colmap", folder);
        string images = Path.Combine(model, "images.txt");
        Assert.Contains("Registered images: 3", Run(colmap, "model_analyzer", "--path", model));

        // Every image gets two keypoints: the right pixel, and one that is half a pixel off. COLMAP drops what reprojects badly.
        string keypoints = $"{KnownRig.U} {KnownRig.V} 1 {KnownRig.U + 0.5} {KnownRig.V} 2";
        File.WriteAllText(images, File.ReadAllText(images).Replace("\n\n", $"\n{keypoints}\n"));
        (double x, double y, double z) = known.PointInScene;
        File.WriteAllText(
            Path.Combine(model, "points3D.txt"),
            $"1 {x} {y} {z} 0 0 0 0 1 0 2 0 3 0\n2 {x} {y} {z} 0 0 0 0 1 1 2 1 3 1\n"
        );
        string kept = Directory.CreateDirectory(folder["kept"]).FullName;
        Run(
            colmap,
            "point_filtering",
            "--input_path",
            model,
            "--output_path",
            kept,
            "--max_reproj_error",
            "0.01",
            "--min_tri_angle",
            "0"
        );

        string analysis = Run(colmap, "model_analyzer", "--path", kept);
        Assert.Contains("Points: 1\n", analysis);
        Assert.Contains("Observations: 3\n", analysis);
        Assert.Contains("Mean reprojection error: 0.000", analysis);
    }

    [Fact]
    public void A_model_as_colmap_itself_writes_it_reads_back()
    {
        string colmap = Needs.Program("colmap", "colmap");
        string rewritten = Directory.CreateDirectory(folder["again"]).FullName;
        var known = KnownRig.In("y up, mm");
        Run(
            colmap,
            "model_converter",
            "--input_path",
            known.Export("colmap", folder),
            "--output_path",
            rewritten,
            "--output_type",
            "TXT"
        );

        IReadOnlyList<Camera> cameras = CameraFile.Open(rewritten).Cameras(known.Axes, [Shapes.Model()], Assert.Fail);

        CameraFileTests.AssertSame(KnownRig.Cameras, cameras);
    }

    [Fact]
    public void OpenCV_projects_the_known_point_half_a_pixel_short_of_ours()
    {
        const string Packages = "/usr/lib/python3/dist-packages";
        Needs.That(
            Directory.Exists(Packages) && Directory.GetFileSystemEntries(Packages, "cv2*").Length > 0,
            "OpenCV (Debian: python3-opencv)"
        );
        const string Script = """
            import cv2, json, numpy, sys
            pixels = []
            for path, *point in json.loads(sys.argv[1]):
                storage = cv2.FileStorage(path, cv2.FILE_STORAGE_READ)
                cameras = storage.getNode("cameras")
                for camera in map(cameras.at, range(cameras.size())):
                    K, dist, R, t = (camera.getNode(key).mat() for key in ("K", "dist", "R", "t"))
                    u, v = cv2.projectPoints(numpy.array([point], float), cv2.Rodrigues(R)[0], t, K, dist)[0].ravel()
                    pixels.append([camera.getNode("name").string(), u, v])
            print(json.dumps(pixels))
            """;
        const string Name = "Süd \"1\": #a\\b";
        object[][] files =
        [
            .. KnownRig
                .Frames.Select(row => KnownRig.In(row.Data))
                .Select(
                    (known, i) =>
                    {
                        Rig rig = known.Rig with
                        {
                            Cameras = [KnownRig.Cameras[0] with { Name = Name }, .. KnownRig.Cameras[1..]],
                        };
                        Exporters.Named("opencv").Write(rig, folder[$"{i}.yml"], Assert.Fail);
                        return new object[]
                        {
                            folder[$"{i}.yml"],
                            known.PointInScene.X,
                            known.PointInScene.Y,
                            known.PointInScene.Z,
                        };
                    }
                ),
        ];

        var pixels = JsonSerializer.Deserialize<JsonElement[][]>(
            Run(DebianPython, "-c", Script, JsonSerializer.Serialize(files))
        );

        Assert.Equal(9, pixels.Length);
        Assert.Equal(Name, pixels[0][0].GetString());
        Assert.All(pixels, pixel => Assert.Equal(KnownRig.U - 0.5, pixel[1].GetDouble(), 0.001));
        Assert.All(pixels, pixel => Assert.Equal(KnownRig.V - 0.5, pixel[2].GetDouble(), 0.001));
    }

    [Theory]
    [MemberData(nameof(KnownRig.Frames), MemberType = typeof(KnownRig))]
    public void Assimp_finds_the_corner_of_the_crate_on_the_known_pixel_of_each_camera(string frame)
    {
        Run(Needs.Program("assimp", "assimp-utils"), "dump", KnownRig.In(frame).Export("gltf", folder), folder["dump.assxml"]);
        var dump = XDocument.Load(folder["dump.assxml"]);

        var corner = new Vector3(6, 2.5f, -1);
        Assert.Contains(corner, Numbers(dump.Descendants("Positions").Single().Value).Chunk(3).Select(v => new Vector3(v)));
        Assert.Equal(frame == "far away" ? new(4e5f, 0, -5e6f) : default, Transform("site").Translation);
        foreach (Camera camera in KnownRig.Cameras)
        {
            Assert.True(Matrix4x4.Invert(Transform(camera.Name), out Matrix4x4 toCamera));
            var seen = Vector3.Transform(corner, toCamera);
            var lens = (SharpGLTF.Schema2.CameraPerspective)
                SharpGLTF
                    .Schema2.ModelRoot.Load(folder["cameras.glb"])
                    .LogicalNodes.Single(node => node.Name == camera.Name)
                    .Camera.Settings;
            double reach = -seen.Z * Math.Tan(lens.VerticalFOV / 2);
            Assert.Equal(KnownRig.U, 320 * (1 + seen.X / reach / lens.AspectRatio.Value), 0.01);
            Assert.Equal(KnownRig.V, 240 * (1 - seen.Y / reach), 0.01);
        }
        Assert.Matches(@"Cameras:\s+3", Run("assimp", "info", folder["cameras.glb"], "--raw"));

        Matrix4x4 Transform(string name)
        {
            float[] m = Numbers(
                dump.Descendants("Node").Single(node => (string)node.Attribute("name") == name).Element("Matrix4").Value
            );
            return new(m[0], m[4], m[8], m[12], m[1], m[5], m[9], m[13], m[2], m[6], m[10], m[14], m[3], m[7], m[11], m[15]);
        }
    }

    [Theory]
    [MemberData(nameof(KnownRig.Frames), MemberType = typeof(KnownRig))]
    public void The_ros_transforms_take_the_known_point_from_the_optical_frame_to_the_world(string frame)
    {
        string[][] nodes =
        [
            .. XDocument
                .Load(KnownRig.In(frame).Export("ros", folder))
                .Descendants("node")
                .Select(node => ((string)node.Attribute("args")).Replace("$(var world_frame)", "world").Split(' ')),
        ];
        Vec3 expected = KnownRig.Point + (frame == "far away" ? new Vec3(4e5, 5e6, 0) : default);

        foreach (Camera camera in KnownRig.Cameras)
        {
            Vec3 inBody = ToParent($"{camera.Name}_optical_frame", $"{camera.Name}_link", new(1, 0.5, 5));
            Assert.Equal(0, inBody.DistanceTo(new(5, -1, -0.5)), 1e-5);
            Assert.Equal(0, ToParent($"{camera.Name}_link", "world", inBody).DistanceTo(expected), 1e-5);
        }

        Vec3 ToParent(string child, string parent, Vec3 point)
        {
            var options = nodes.Single(args => args[^1] == child).Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
            Assert.Equal(parent, options["--frame-id"]);
            var turn = new Quaternion((float)Of("qx"), (float)Of("qy"), (float)Of("qz"), (float)Of("qw"));
            return (Vec3)Vector3.Transform((Vector3)point, turn) + new Vec3(Of("x"), Of("y"), Of("z"));

            double Of(string flag) => double.Parse(options["--" + flag]);
        }
    }

    private static float[] Numbers(string text) =>
        [.. text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries).Select(float.Parse)];

    private static string Run(string program, params string[] arguments)
    {
        Ran ran = Programs.Start(new ProcessStartInfo(program, arguments)).Finish().Succeeded();
        return ran.Out + ran.Error;
    }
}
