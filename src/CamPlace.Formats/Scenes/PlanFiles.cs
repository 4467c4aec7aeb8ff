using System.Text;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Plans;
using CamPlace.Formats.Scenes.Plans.Images;
using CamPlace.Formats.Scenes.Plans.Maps;
using CamPlace.Formats.Scenes.Plans.Vectors;

namespace CamPlace.Formats.Scenes;

/// <summary>Reads the floor plans of a scene, and stacks them as storeys.</summary>
/// <param name="open">Reads the bytes of a file.</param>
internal sealed class PlanFiles(SceneConfig scene, Func<string, byte[]> open, CancellationToken cancellation)
{
    private const double SlabM = 0.3;

    private double nextFloorM;

    /// <summary>Whether a format is always a plan. A DXF may be a plan or a model.</summary>
    public static bool IsPlan(string format) => NeedsScale(format) || format is ".yaml" or ".yml";

    public static bool NeedsScale(string format) => format is ".png" or ".jpg" or ".jpeg" or ".pdf";

    public Model Read(ModelRequest part, string format, byte[] bytes)
    {
        if (part.Config.Up == UpAxis.Y || (part.IsMain && scene.Up == UpAxis.Y && part.Config.Up == UpAxis.Auto))
            throw part.Error("file", "a floor plan has Z up. Remove 'up: y' or --up y.");

        LengthUnit unit = part.Config.Units == LengthUnit.Auto && part.IsMain ? scene.Units : part.Config.Units;
        var request = new PlanRequest(part.Index, part.Config, unit == LengthUnit.Auto ? null : unit.InMetres(), cancellation);
        TracedPlan traced = format switch
        {
            ".dxf" => DxfPlanReader.Read(request, bytes),
            ".pdf" => PdfPlanReader.Read(
                request,
                bytes,
                image => ImageFile.Decode(request.Path, image),
                (scan, metresPerPixel) => ImagePlanReader.Trace(request, scan, metresPerPixel)
            ),
            ".yaml" or ".yml" => ReadMap(request, bytes),
            _ => ImagePlanReader.Read(request, bytes),
        };

        // Whoever shifts a plan upward has placed its storey already.
        double metresPerUnit = scene.Units == LengthUnit.Auto ? traced.MetresPerUnit : scene.Units.InMetres();
        double shift = (part.Config.Translate?.Z ?? 0) * metresPerUnit;
        double floor = request.Plan.FloorM ?? (shift == 0 ? nextFloorM : 0);
        nextFloorM = floor + shift + (request.Plan.HeightM ?? PlanConfig.DefaultHeightM) + SlabM;
        return PlanModel.Build(request, traced, floor);
    }

    private TracedPlan ReadMap(PlanRequest request, byte[] bytes)
    {
        var map = RosMapFile.Parse(request.Path, Encoding.UTF8.GetString(InputFile.ToUtf8(bytes).Span));

        // map_saver may write the absolute path on the robot.
        string folder = Path.GetDirectoryName(request.Path) ?? "";
        string name = Path.GetFileName(map.Image.Replace('\\', '/'));
        bool isMoved = Path.IsPathRooted(map.Image) && File.Exists(Path.Join(folder, name));
        string path = LinkedFile.Resolve(request.Path, folder, isMoved ? name : map.Image);
        byte[] image = open(path);
        return RosMapReader.Read(request, map, Pgm.Starts(image) ? new Pgm(path, image).Read() : ImageFile.Decode(path, image));
    }
}
