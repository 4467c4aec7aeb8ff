using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Exports;

namespace CamPlace.Tests.Exports;

/// <summary>
/// Three cameras and a point whose pixels were worked out by hand. Each camera has the point 5 m ahead, 1 m to the
/// right and 0.5 m down, so with a focal length of 500 it falls 100 pixels right of the centre and 50 below.
/// </summary>
internal sealed record KnownRig(SceneAxes Axes, Vec3 PointInScene)
{
    public const double U = 420;
    public const double V = 290;

    public static readonly Vec3 Point = new(6, 1, 2.5);

    private static readonly CameraModel Model = new(new(640, 480, 500, 500, 320, 240));

    public static Camera[] Cameras { get; } =
    [
        // Along +X: right is -Y, down is -Z.
        new(Model, new(new(1, 2, 3), 0, 0)) { Name = "level" },
        // Along (0, 0.8, -0.6): right is +X, down is (0, -0.6, -0.8).
        new(Model, new(new(5, -2.7, 5.9), Math.PI / 2, -Math.Asin(0.6))) { Name = "tilted" },
        // Along -X, rolled a quarter turn: right is -Z, down is -Y.
        new(Model, new(new(11, 1.5, 3.5), Math.PI, 0, Math.PI / 2)) { Name = "rolled" },
    ];

    public static TheoryData<string> Frames => ["z up, m", "y up, mm", "far away"];

    public Rig Rig => new(Cameras, Axes, () => new([Shapes.Static(Shapes.Cuboid(new(0, 0, 0), Point), "crate")], Axes));

    public static KnownRig In(string frame) =>
        frame switch
        {
            "z up, m" => new(SceneAxes.World, Point),
            "y up, mm" => new(new(LengthUnit.Mm, UpAxis.Y), new(6000, 2500, -1000)),
            _ => new(new(LengthUnit.Mm, UpAxis.Z, new(4e8, 5e9, 0)), new(400_006_000, 5_000_001_000, 2500)),
        };

    public string Export(string format, TempFolder folder)
    {
        IExporter exporter = Exporters.Named(format);
        exporter.Write(Rig, folder[exporter.DefaultPath], warning => Assert.Fail(warning));
        return folder[exporter.DefaultPath];
    }
}
