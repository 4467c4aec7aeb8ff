using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads a COLMAP model (colmap.github.io/format.html). Each image is one camera.</summary>
internal static class ColmapReader
{
    /// <summary>How the second line of an exported <c>images.txt</c> starts.</summary>
    public const string ExportNote = "# Poses are scene to camera";

    private const long MaxBytes = 512 << 20;
    private const string ImageFields = "IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME";

    /// <summary>The model's folder, if the path is a folder or one of a model's files.</summary>
    public static string? FolderOf(string path)
    {
        if (Directory.Exists(path))
            return path;

        string folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        return Path.GetFileName(path) switch
        {
            "images.txt" or "images.bin" or "cameras.bin" or "points3D.txt" or "points3D.bin" => folder,
            "cameras.txt" when File.Exists(Path.Combine(folder, "images.txt")) => folder,
            _ => null,
        };
    }

    public static IEnumerable<string> FilesIn(string folder) =>
        "cameras.bin images.bin cameras.txt images.txt".Split(' ').Select(name => Path.Combine(folder, name));

    /// <summary>Like COLMAP, it takes the binary form where both are there.</summary>
    public static Calibration Read(string folder, Action<string> warn)
    {
        bool hasBinary = File.Exists(Path.Combine(folder, "images.bin"));
        bool hasText = File.Exists(Path.Combine(folder, "images.txt"));
        if (!hasBinary && !hasText)
        {
            throw new InputException(
                $"{folder}: no images.txt or images.bin here. Name a file, such as a result.json, or a COLMAP model's folder."
            );
        }
        if (hasBinary && hasText)
            warn($"{folder}: read the binary model and ignored the text files beside it, as COLMAP does.");
        return hasBinary ? new(ColmapBinaryReader.Read(folder), LengthUnit.Auto, UpAxis.Auto) : ReadText(folder);
    }

    private static Calibration ReadText(string folder)
    {
        string images = Path.Combine(folder, "images.txt");
        Dictionary<string, Lens> lenses = ReadLenses(Path.Combine(folder, "cameras.txt"));
        List<CalibratedCamera> cameras = [];
        bool afterImage = false;
        foreach (Line line in Lines(images))
        {
            // The line after an image lists its keypoints. People who write a model by hand often leave it out.
            if (afterImage && line.HoldsKeypoints || line.Fields.Length == 0)
            {
                afterImage = false;
                continue;
            }
            if (line.Fields.Length < 10)
                throw line.Error($"{line.Fields.Length} fields where an image has 10. Write {ImageFields}.");
            if (!lenses.TryGetValue(line.Fields[8], out Lens lens))
                throw line.Error($"cameras.txt has no camera {line.Fields[8]}. Add it there; an image is {ImageFields}.");

            string name = string.Join(' ', line.Fields[9..]);
            cameras.Add(new(line.Location, name, lens, ReadExtrinsics(line)));
            afterImage = true;
        }
        return new(cameras, LengthUnit.Auto, UpAxis.Auto) { IsExport = IsExport(images) };
    }

    private static bool IsExport(string images) =>
        File.ReadLines(images).Take(2).Any(line => line.StartsWith(ExportNote, StringComparison.Ordinal));

    private static Extrinsics ReadExtrinsics(Line line)
    {
        var rotation = new Rotation(line.Number(1), new(line.Number(2), line.Number(3), line.Number(4)));
        return new(Rotation.Checked(line.Location, rotation), new(line.Number(5), line.Number(6), line.Number(7)));
    }

    private static Dictionary<string, Lens> ReadLenses(string path)
    {
        Dictionary<string, Lens> lenses = [];
        foreach (Line line in Lines(path).Where(line => line.Fields.Length > 0))
        {
            if (line.Fields.Length < 5)
                throw line.Error("too few fields for a camera. Write CAMERA_ID MODEL WIDTH HEIGHT PARAMS.");

            double[] parameters = [.. Enumerable.Range(4, line.Fields.Length - 4).Select(line.Number)];
            Lens lens = ColmapLens.Read(line.Location, line.Fields[1], line.Number(2), line.Number(3), parameters);
            if (!lenses.TryAdd(line.Fields[0], lens))
                throw line.Error($"camera {line.Fields[0]} appears twice. Give each its own CAMERA_ID.");
        }
        return lenses;
    }

    private static IEnumerable<Line> Lines(string path)
    {
        using var text = new StringReader(InputFile.ReadText(path, "COLMAP model", MaxBytes));
        for (int number = 1; text.ReadLine() is { } line; number++)
        {
            if (!line.AsSpan().TrimStart().StartsWith('#'))
                yield return new($"{path}:{number}", line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        }
    }

    private sealed record Line(string Location, string[] Fields)
    {
        // Nine numbers may also be an image that lacks its name.
        public bool HoldsKeypoints =>
            Fields.Length % 3 == 0
            && Fields.All(text => Decimals.Parse(text) is not null)
            && (Fields.Length != 9 || Fields.Chunk(3).All(IsKeypoint));

        public double Number(int index) =>
            Decimals.Parse(Fields[index])
            ?? throw Error($"'{Fields[index]}' is not a number. Write one such as 1.25, and part fields by spaces.");

        public InputException Error(string problem) => new($"{Location}: {problem}");

        // COLMAP counts points from 1, and -1 stands for none.
        private static bool IsKeypoint(string[] fields) => long.TryParse(fields[2], out long point) && point is -1 or > 0;
    }
}
