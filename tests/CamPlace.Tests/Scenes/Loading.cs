using System.Runtime.InteropServices;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes;

namespace CamPlace.Tests.Scenes;

/// <summary>Short ways to load a scene and to measure what came of it.</summary>
internal static class Loading
{
    /// <summary>Takes files as they are, and starts no process where a built-in reader will do.</summary>
    public static SceneConfig Plain { get; } =
        new()
        {
            Units = LengthUnit.M,
            Up = UpAxis.Z,
            Importer = Importer.BuiltIn,
        };

    public static SceneConfig AutoAxes { get; } = new() { Importer = Importer.BuiltIn };

    public static string Cell => Repository.File("scenes/robot-cell.obj");

    public static void NeedsBundledAssimp()
    {
        Needs.That(RuntimeInformation.ProcessArchitecture == Architecture.X64, "an x64 processor for the bundled Assimp");
        if (OperatingSystem.IsLinux())
            Needs.Library("libminizip.so.1", "libminizip1");
    }

    public static SceneConfig With(this SceneConfig config, params string[] files) =>
        config with
        {
            Parts = [.. files.Select(file => new PartConfig { File = file })],
        };

    public static SceneConfig With(this SceneConfig config, params PartConfig[] parts) => config with { Parts = parts };

    public static Scene Load(this SceneConfig config, SceneLoaderOptions options = null) =>
        SceneLoader.Load(config, options ?? new(), CancellationToken.None).Scene;

    public static string Refusal(this SceneConfig config, SceneLoaderOptions options = null) =>
        Assert.ThrowsAny<InputException>(() => config.Load(options)).Message;

    public static SceneObject Named(this Scene scene, string name) => Assert.Single(scene.Objects, item => item.Name == name);

    public static double Area(this Scene scene) => scene.Objects.Sum(item => item.Frames[0].Area());

    public static double Area(this Mesh mesh) =>
        mesh
            .Corners.ToArray()
            .Chunk(3)
            .Sum(corner => ((Vec3)corner[1] - corner[0]).Cross((Vec3)corner[2] - corner[0]).Length / 2);

    public static void Spans(this Box box, Vec3 min, Vec3 max, double tolerance = 1e-4) =>
        Assert.True(
            box.Min.DistanceTo(min) <= tolerance && box.Max.DistanceTo(max) <= tolerance,
            $"Expected {min} to {max}, but got {box}."
        );

    /// <summary>Checks a scene's box in the coordinates that its user sees.</summary>
    public static void Spans(this Scene scene, Vec3 min, Vec3 max, double tolerance = 1e-4) =>
        scene.Axes.ToScene(scene.Bounds).Spans(min, max, tolerance);
}
