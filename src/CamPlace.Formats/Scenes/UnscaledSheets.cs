using System.ComponentModel;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Plans;
using CamPlace.Formats.Scenes.Plans.Images;
using CamPlace.Formats.Scenes.Plans.Vectors;

namespace CamPlace.Formats.Scenes;

/// <summary>Reads an image or a PDF that has no scale yet, and so cannot be traced, for someone to measure on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class UnscaledSheets
{
    /// <summary>The first such part, in its pixels or points from the bottom left; null if there is none.</summary>
    /// <exception cref="Core.InputException">Its file cannot be read.</exception>
    public static Underlay? FirstIn(SceneConfig scene, CancellationToken cancellation)
    {
        List<PartConfig> parts = [.. scene.Parts ?? []];
        int index = parts.FindIndex(part => PlanFiles.NeedsScale(ModelFiles.FormatOf(part.File)) && part.Plan?.Scale is null);
        if (index < 0)
            return null;

        var request = new PlanRequest(index, parts[index], GivenMetresPerUnit: null, cancellation);
        InputFile.Require(request.Path, "scene");
        byte[] bytes = InputFile.ReadBytes(request.Path, "scene", SceneLimits.FileBytes);
        Underlay sheet = ModelFiles.FormatOf(request.Path) == ".pdf"
            ? PdfPlanReader.ReadSheet(request, bytes, Decode, ImagePlanReader.Shrunk)
            : ImagePlanReader.ToUnderlay(Decode(bytes), pixelSize: 1);
        return sheet with { Part = index };

        GreyImage Decode(byte[] image) => ImageFile.Decode(request.Path, image);
    }
}
