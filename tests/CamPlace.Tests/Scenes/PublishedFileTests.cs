using System.Numerics;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

/// <summary>Files as other people published them. The expected figures are those of the data set's own README.</summary>
public sealed class PublishedFileTests
{
    [Fact]
    public void Every_sample_has_its_known_triangles()
    {
        NeedsBundledAssimp();
        Needs.Program("assimp", "assimp-utils");

        Assert.All(Samples(), sample => Assert.Equal(sample.Triangles, Plain.With(sample.Path).Load().TrianglesRead));
    }

    [Fact]
    public void With_no_Assimp_at_all_every_sample_is_right_or_is_refused_with_the_remedy() => Assert.All(Samples(), sample =>
        {
            SceneConfig config = new SceneConfig().With(sample.Path);
            Scene Load() => config.Load(new() { UsesBundledAssimp = false, ProgramPath = "" });

            if (NeedsAssimp(sample.Path))
                Assert.Contains("assimp-utils", Assert.Throws<MachineException>(Load).Message);
            else
                Assert.Equal(sample.Triangles, Load().TrianglesRead);
        });

    [Fact]
    public void Both_Assimps_put_the_samples_in_the_same_place()
    {
        NeedsBundledAssimp();
        Needs.Program("assimp", "assimp-utils");
        string[] files = [.. Samples().Select(sample => sample.Path).Where(NeedsAssimp)];

        Box[] Boxes(bool bundled) =>
            [.. Plain.With(files).Load(new() { UsesBundledAssimp = bundled }).Objects.Select(item => item.Frames[0].Bounds)];

        Assert.Equal(Boxes(true), Boxes(false), (a, b) =>
            a.Min.DistanceTo(b.Min) + a.Max.DistanceTo(b.Max) < 1e-4 * a.Size.Length
        );
    }

    [Fact]
    public void An_FBX_that_the_bundled_Assimp_finds_empty_names_the_package_that_reads_it()
    {
        NeedsBundledAssimp();

        Assert.Contains("assimp-utils", Plain.With(Needs.Shared("scenes/formats/box.fbx")).Refusal(new() { ProgramPath = "" }));
    }

    [Theory]
    [InlineData("duplex/Duplex_A_20110907.ifc", LengthUnit.M, UpAxis.Z, 9.3, 26.6, 8.2)]
    [InlineData("empty-room/scene.gltf", LengthUnit.M, UpAxis.Y, 11.6, 12.5, 3.5)]
    [InlineData("desk/scene.gltf", LengthUnit.M, UpAxis.Y, 1.3, 1.5, 1.3)]
    [InlineData("shelf/aws_robomaker_warehouse_ShelfF_01_visual.DAE", LengthUnit.Cm, UpAxis.Z, 2.1, 18.0, 6.5)]
    [InlineData("../warehouse/warehouse.obj", LengthUnit.M, UpAxis.Z, 14.0, 20.9, 10.2)]
    public void A_model_has_its_known_unit_axis_and_size(
        string file,
        LengthUnit units,
        UpAxis up,
        double x,
        double y,
        double height
    )
    {
        if (file.EndsWith("DAE", StringComparison.Ordinal))
            NeedsBundledAssimp();
        Scene scene = AutoAxes.With(Needs.Shared($"scenes/as-found/{file}")).Load();

        Assert.Equal(new(units, up), scene.Axes);
        Assert.Equal(new(x, y, height), scene.Bounds.Size.Round(1));
        Assert.Equal(
            file.EndsWith("ifc", StringComparison.Ordinal) ? 21 : 0,
            scene.Objects.Count(item => item.Role == Role.Ignored)
        );
    }

    [Fact]
    public void The_skinned_man_stays_upright_and_swings_his_legs()
    {
        var part = new PartConfig { File = Needs.Shared("scenes/as-found/cesium-man/CesiumMan.glb"), Frames = 12 };

        Box[] frames = [.. AutoAxes.With(part).Load().Objects[0].Frames.Select(frame => frame.Bounds)];

        Assert.All(frames, box => Assert.InRange(box.Max.Z, 1.4, 1.6));
        Assert.True(frames.Max(box => box.Size.Y) > 1.5 * frames.Min(box => box.Size.Y));
    }

    [Fact]
    public void The_UR5_posed_from_its_URDF_takes_the_shape_of_the_benchmark_robot()
    {
        NeedsBundledAssimp();
        string[] joints = ["shoulder_pan", "shoulder_lift", "elbow", "wrist_1", "wrist_2", "wrist_3"];
        Scene posed = AutoAxes
            .With(
                new PartConfig
                {
                    File = Needs.Shared("scenes/as-found/ur5/example-robot-data/robots/ur_description/urdf/ur5_robot.urdf"),
                    Translate = new(2.1, 2.6, 0.8),
                    Joints =
                    [
                        joints.Select(name => name + "_joint").Zip<string, double>([-100, -70, 60, -80, -90, 0]).ToDictionary(),
                    ],
                }
            )
            .Load();
        Scene expected = Plain.With(Needs.Shared("scenes/cell/robot.obj")).Load();

        Assert.Equal(95_694, posed.TrianglesRead);
        Assert.All(posed.Objects, link =>
        {
            Mesh ours = link.Frames[0];
            Mesh theirs = expected.Named("robot_" + link.Name).Frames[0];
            Vector3[] corners = theirs.Corners.ToArray();
            ours.Bounds.Spans(theirs.Bounds.Min, theirs.Bounds.Max, 2e-4);
            for (int i = 0; i < ours.Corners.Length; i += ours.Corners.Length / 40)
            {
                Vector3 corner = ours.Corners[i];
                Assert.Contains(corners, other => Vector3.Distance(other, corner) < 2e-4);
            }
        });
    }

    private static bool NeedsAssimp(string path) => Path.GetExtension(path).ToLowerInvariant() is ".dae" or ".fbx" or ".3ds";

    private static (string Path, long Triangles)[] Samples() =>
        File.ReadLines(Needs.Shared("scenes/formats/expected.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Select(cells => (Needs.Shared($"scenes/formats/{cells[0]}"), long.Parse(cells[1])))
            .ToArray();
}
