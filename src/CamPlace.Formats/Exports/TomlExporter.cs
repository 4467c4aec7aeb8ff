using System.Text;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Exports;

/// <summary>The calibration file of Pose2Sim and Anipose, in metres with Z up.</summary>
internal sealed class TomlExporter : IExporter
{
    public string Name => "toml";

    public string DefaultPath => "calibration.toml";

    public void Write(Rig rig, string path, Action<string> warn)
    {
        var toml = new StringBuilder();
        string[] names = rig.NamesWith(letter => !char.IsControl(letter) && letter is not ('"' or '\\'));
        SceneAxes metres = SceneAxes.World with { Origin = -rig.Axes.ToWorld(default(Vec3)) };
        foreach ((int i, Camera camera) in rig.Cameras.Index())
        {
            LensEntry lens = OpenCvLens.Of(camera, Name, warn);
            (Rotation rotation, Vec3 t) = Extrinsics.Of(camera.Pose, metres);
            Vec3 r = rotation.ToRodrigues();

            // The numbers are of one length, so that a reader which sorts the tables keeps their order.
            toml.Append(
                $"""
                [cam_{$"{i}".PadLeft($"{names.Length - 1}".Length, '0')}]
                name = "{names[i]}"
                size = [{lens.Width}, {lens.Height}]
                matrix = [{string.Join(", ", OpenCvLens.Matrix(lens).Chunk(3).Select(List))}]
                distortions = {List(lens.Distortion ?? new double[5])}
                rotation = {List([r.X, r.Y, r.Z])}
                translation = {List([t.X, t.Y, t.Z])}
                fisheye = {(lens.Model == LensKind.Fisheye ? "true" : "false")}
                {OpenCvLens.Extras(lens, (key, value) => $"{key} = {value}\n")}

                """
            );
        }
        toml.Append("[metadata]\nadjusted = false\nerror = 0.0\nunits = \"m\"\nup = \"z\"\n");
        AtomicFile.Write(path, toml.ToString());
    }

    // Every number has a point or an exponent, since TOML before 1.0 allows only one type in an array.
    private static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Real))}]";

    private static string Real(double value) =>
        Numbers.Exact(value) is var text && text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";
}
