using System.Text;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Calibrations;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Exports;

/// <summary>A COLMAP text model (colmap.github.io/format.html) with one image for each camera and no points.</summary>
internal sealed class ColmapExporter : IExporter
{
    // COLMAP would read the poses in these files in place of the exported ones.
    private static readonly string[] OverridingFiles = ["images.bin", "frames.bin", "frames.txt"];

    public string Name => "colmap";

    public string DefaultPath => "colmap";

    public void Write(Rig rig, string path, Action<string> warn)
    {
        if (OverridingFiles.FirstOrDefault(file => File.Exists(Path.Combine(path, file))) is { } overriding)
        {
            throw new InputException(
                $"{path}: COLMAP would read the {overriding} that is here in place of the export. "
                    + "Choose another folder with --out."
            );
        }

        var cameras = new StringBuilder("# CAMERA_ID MODEL WIDTH HEIGHT PARAMS\n");
        var images = new StringBuilder("# IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME, then a line of keypoints\n").Append(
            $"{ColmapReader.ExportNote}, in {rig.UnitName}, with {rig.Axes.Up} up.\n"
        );
        string[] names = rig.NamesWith(letter => !char.IsWhiteSpace(letter));
        foreach ((int i, Camera camera) in rig.Cameras.Index())
        {
            ((double w, Vec3 q), Vec3 t) = Extrinsics.Of(camera.Pose, rig.Axes);
            cameras.Append($"{i + 1} {Describe(camera, warn)}\n");
            images.Append($"{i + 1} {Numbers.Join(" ", w, q.X, q.Y, q.Z, t.X, t.Y, t.Z)} {i + 1} {names[i]}\n\n");
        }
        AtomicFile.Write(Path.Combine(path, "cameras.txt"), cameras.ToString());
        AtomicFile.Write(Path.Combine(path, "images.txt"), images.ToString());
        AtomicFile.Write(Path.Combine(path, "points3D.txt"), "# No points\n");
    }

    private string Describe(Camera camera, Action<string> warn)
    {
        LensEntry lens = OpenCvLens.Of(camera, Name, warn);
        if (camera.Model.Lens is { Model.TurnsBack: false, HasEmptyCorners: true } && lens.LimitRad is { } limit)
        {
            warn(
                $"{camera.Name}: COLMAP has no image circle, so it takes the corners beyond "
                    + $"{double.RadiansToDegrees(limit):0.#}° from the axis for part of the image."
            );
        }

        double[] k = [.. lens.Distortion ?? [], .. new double[8]];
        (string model, int count) = lens.Model switch
        {
            null => ("PINHOLE", 0),
            LensKind.Fisheye => ("OPENCV_FISHEYE", 4),
            _ => k.Skip(4).All(coefficient => coefficient == 0) ? ("OPENCV", 4) : ("FULL_OPENCV", 8),
        };
        return $"{model} {lens.Width} {lens.Height} {Numbers.Join(" ", [lens.Fx, lens.Fy, lens.Cx, lens.Cy, .. k[..count]])}";
    }
}
