using CamPlace.Core;
using CamPlace.Formats.Files;
using CamPlace.Reporting;

namespace CamPlace.Planning;

/// <summary>Saves the picture of a site.</summary>
internal static class SitePicture
{
    public static void Save(LoadedProblem problem, string path, CancellationToken cancellation)
    {
        string ending = Path.GetExtension(path).ToLowerInvariant();
        if (ending is not (".png" or ".svg"))
            throw new InputException($"{path}: a picture is written as PNG or SVG. End its name with .png or .svg.");
        if (problem.Scene.Files.Any(input => Path.GetFullPath(input) == Path.GetFullPath(path)))
            throw new InputException($"{path}: the scene is read from this file. Give the picture another name.");

        // It is drawn in memory, so that abandoning it leaves no file half written.
        using MemoryStream picture = Abandonable.Run(Draw, cancellation);
        AtomicFile.Write(path, picture.WriteTo);

        MemoryStream Draw()
        {
            var stream = new MemoryStream();
            Report.WriteSitePicture(problem.Site, stream, asSvg: ending == ".svg");
            return stream;
        }
    }
}
