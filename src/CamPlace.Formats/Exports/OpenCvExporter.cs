using System.Text;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Exports;

/// <summary>YAML for OpenCV's FileStorage, whose dialect no YAML library writes.</summary>
internal sealed class OpenCvExporter : IExporter
{
    public string Name => "opencv";

    public string DefaultPath => "cameras.yml";

    public void Write(Rig rig, string path, Action<string> warn)
    {
        var yaml = new StringBuilder(
            $"""
            %YAML:1.0
            ---
            # A point p of the scene lies at R p + t. Project it with K and dist, for a fisheye with cv::fisheye.
            units: "{rig.UnitName}"
            up: "{rig.Axes.Up.ToString().ToLowerInvariant()}"
            camera_count: {rig.Cameras.Count}
            cameras:

            """
        );
        string[] names = rig.NamesWith(letter => !char.IsControl(letter));
        foreach ((int i, Camera camera) in rig.Cameras.Index())
        {
            LensEntry lens = OpenCvLens.Of(camera, Name, warn);
            var pose = Extrinsics.Of(camera.Pose, rig.Axes);
            yaml.Append(
                $"""
                   -
                      name: "{Escape(names[i])}"
                      image_width: {lens.Width}
                      image_height: {lens.Height}
                      model: "{(lens.Model == LensKind.Fisheye ? "fisheye" : "pinhole")}"
                      K: {Matrix(3, OpenCvLens.Matrix(lens))}
                      dist: {Matrix(1, [.. lens.Distortion ?? new double[5]])}
                      R: {Matrix(3, [.. Parts(pose.Row(0)), .. Parts(pose.Row(1)), .. Parts(pose.Row(2))])}
                      t: {Matrix(3, Parts(pose.T))}

                """
            );
            yaml.Append(OpenCvLens.Extras(lens, (key, value) => $"      {key}: {value}\n"));
        }
        AtomicFile.Write(path, yaml.ToString());
    }

    private static string Escape(string text) =>
        text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal);

    private static double[] Parts(Vec3 v) => [v.X, v.Y, v.Z];

    private static string Matrix(int rows, double[] values) =>
        $"""
            !!opencv-matrix
                     rows: {rows}
                     cols: {values.Length / rows}
                     dt: d
                     data: [ {string.Join(", ", values.Select(Real))} ]
            """;

    // OpenCV reads a number with no point as a 32-bit integer, which georeferenced millimetres overflow.
    private static string Real(double value) => Numbers.Join("", value) is var text && text.Contains('.') ? text : text + ".";
}
