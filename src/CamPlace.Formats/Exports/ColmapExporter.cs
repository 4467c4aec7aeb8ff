using System.Text;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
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

        var cameras = new StringBuilder("# CAMERA_ID MODEL WIDTH HEIGHT fx fy cx cy\n");
        var images = new StringBuilder("# IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME, then a line of keypoints\n").Append(
            $"# Poses are scene to camera, in {rig.UnitName}, with {rig.Axes.Up} up.\n"
        );
        string[] names = rig.NamesWith(letter => !char.IsWhiteSpace(letter));
        foreach ((int i, Camera camera) in rig.Cameras.Index())
        {
            Lens lens = camera.Model.Lens;
            ((double w, Vec3 q), Vec3 t) = Extrinsics.Of(camera.Pose, rig.Axes);
            string parameters = Numbers.Join(" ", lens.FocalX, lens.FocalY, lens.CentreX, lens.CentreY);
            cameras.Append($"{i + 1} PINHOLE {lens.Width} {lens.Height} {parameters}\n");
            images.Append($"{i + 1} {Numbers.Join(" ", w, q.X, q.Y, q.Z, t.X, t.Y, t.Z)} {i + 1} {names[i]}\n\n");
        }
        AtomicFile.Write(Path.Combine(path, "cameras.txt"), cameras.ToString());
        AtomicFile.Write(Path.Combine(path, "images.txt"), images.ToString());
        AtomicFile.Write(Path.Combine(path, "points3D.txt"), "# No points\n");
    }
}
