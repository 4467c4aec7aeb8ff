using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Cpu;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class CellInEachFormatTests : IDisposable
{
    private static readonly Scene Original = Plain.With(Cell).Load();
    private static readonly double Expected = Score(Original, default);

    private readonly TempFolder folder = new();

    public static TheoryData<string, LengthUnit, UpAxis> Forms()
    {
        (LengthUnit, UpAxis)[] mixed = [(LengthUnit.M, UpAxis.Y), (LengthUnit.Mm, UpAxis.Z), (LengthUnit.In, UpAxis.Y)];
        var forms = new TheoryData<string, LengthUnit, UpAxis>
        {
            { "gltf", LengthUnit.M, UpAxis.Y },
            { "glb", LengthUnit.M, UpAxis.Y },
        };
        foreach ((LengthUnit units, UpAxis up) in mixed)
        {
            foreach (string format in (string[])["obj", "text.stl", "binary.stl", "text.ply", "binary.ply", "dae", "fbx", "3ds"])
                forms.Add(format, units, up);

            // These are Z up by their specifications.
            foreach (string format in (string[])["3mf", "dxf", "ifc"])
                forms.Add(format, units, UpAxis.Z);
        }
        return forms;
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_cell_scores_the_same_with_no_word_of_its_unit_or_axis(string format, LengthUnit units, UpAxis up)
    {
        Scene scene = AutoAxes.With(Save(format, new(units, up), default)).Load();

        Assert.Equal((units, up), (scene.Axes.Units, scene.Axes.Up));
        Assert.Equal(Expected, Score(scene, default), 0.001);
    }

    [Theory]
    [InlineData("obj")]
    [InlineData("text.stl")]
    [InlineData("binary.ply")]
    [InlineData("dxf")]
    [InlineData("3mf")]
    [InlineData("ifc")]
    public void The_cell_in_georeferenced_coordinates_scores_the_same(string format)
    {
        Vec3 far = new(451_234.567, 5_432_109.876, 312.5);
        Scene scene = new SceneConfig().With(Save(format, SceneAxes.World, far)).Load();

        scene.Spans(far, far + new Vec3(5, 6, 3));
        Assert.Equal(Expected, Score(scene, scene.Axes.ToWorld(far)), 0.001);
    }

    [Theory]
    [InlineData("obj")]
    [InlineData("text.stl")]
    [InlineData("binary.stl")]
    [InlineData("text.ply")]
    [InlineData("3mf")]
    [InlineData("dxf")]
    public void Assimp_and_the_built_in_reader_agree(string format)
    {
        NeedsBundledAssimp();
        Scene scene = new SceneConfig { Importer = Importer.Assimp }
            .With(Save(format, SceneAxes.World, default))
            .Load();

        Assert.Equal(Original.TrianglesRead, scene.TrianglesRead);
        Assert.Equal(Expected, Score(scene, default), 0.0001);
    }

    [Theory]
    [InlineData("dae")]
    [InlineData("fbx")]
    [InlineData("3ds")]
    [InlineData("ifc")]
    public void The_system_Assimp_stands_in_for_the_bundled_one(string format)
    {
        Needs.Program("assimp", "assimp-utils");
        Scene scene = AutoAxes
            .With(Save(format, new(LengthUnit.Mm, UpAxis.Z), default))
            .Load(new() { UsesBundledAssimp = false });

        scene.Spans(default, new(5000, 6000, 3000), 0.1);
        Assert.Equal(Expected, Score(scene, default), 0.001);
    }

    [Fact]
    public void A_far_model_that_only_Assimp_reads_is_refused_rather_than_rounded() =>
        Assert.Contains("too far from zero", AutoAxes.With(Save("dae", SceneAxes.World, new(451_234, 5_432_109, 0))).Refusal());

    private static double Score(Scene scene, Vec3 corner)
    {
        Camera[] cameras =
        [
            .. new (Vec3 At, double Yaw)[]
            {
                (new(0.2, 0.3, 2.8), 48),
                (new(4.7, 5.8, 2.7), -128),
                (new(3.6, 1.4, 2.2), 141),
            }.Select(camera => new Camera(Shapes.Model(), Shapes.PoseAt(corner + camera.At, camera.Yaw, -31))),
        ];
        IObjective objective = ObjectiveCatalog.Create(
            new(),
            scene,
            Shapes.RegionOf(corner, corner + new Vec3(5, 6, 3), 41, 47, 29)
        );
        using var renderer = new CpuRenderer(scene, 1);
        return objective.Fuse(renderer.Render(cameras, objective.Observe));
    }

    private string[] Save(string format, SceneAxes axes, Vec3 shift)
    {
        if (format is "dae" or "fbx" or "3ds")
            NeedsBundledAssimp();

        // Where a format has no names, the file's name tells what moves.
        bool nameless = format is "binary.stl" or "text.ply" or "binary.ply";
        return
        [
            .. Original
                .Objects.GroupBy(item => nameless && item.Role == Role.Dynamic ? "workers" : "Zelle für Roboter")
                .Select(file =>
                    folder.Write($"{file.Key}.{format.ToUpperInvariant()}", ModelWriter.Of(file, axes, shift).Write(format))
                ),
        ];
    }
}
