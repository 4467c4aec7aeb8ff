using System.Text;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads <c>cameras.bin</c> and <c>images.bin</c> of a COLMAP model (colmap.github.io/format.html).</summary>
internal static class ColmapBinaryReader
{
    private const int KeypointBytes = 24;
    private const int MaxNameBytes = 4096;

    public static IReadOnlyList<CalibratedCamera> Read(string folder)
    {
        Dictionary<uint, Lens> lenses = [];
        ForEachRecord(Path.Combine(folder, "cameras.bin"), (file, location) =>
        {
            uint id = file.ReadUInt32();
            (string model, int count) = ColmapLens.ModelOf(location, file.ReadInt32());
            ulong width = file.ReadUInt64();
            ulong height = file.ReadUInt64();
            if (!lenses.TryAdd(id, ColmapLens.Read(location, model, width, height, Numbers(file, count, location))))
                throw Broken(location, $"camera {id} appears twice");
        });

        List<(uint Id, CalibratedCamera Camera)> images = [];
        ForEachRecord(Path.Combine(folder, "images.bin"), (file, location) =>
        {
            uint id = file.ReadUInt32();
            double[] pose = Numbers(file, 7, location);
            var rotation = Rotation.Checked(location, new(pose[0], new(pose[1], pose[2], pose[3])));
            uint camera = file.ReadUInt32();
            if (!lenses.TryGetValue(camera, out Lens lens))
                throw Broken(location, $"cameras.bin has no camera {camera}");
            images.Add((id, new(location, ReadName(file, location), lens, new(rotation, new(pose[4], pose[5], pose[6])))));

            ulong keypoints = file.ReadUInt64();
            if (keypoints > (ulong)(file.BaseStream.Length - file.BaseStream.Position) / KeypointBytes)
                throw new EndOfStreamException();
            file.BaseStream.Position += (long)keypoints * KeypointBytes;
        });
        return [.. images.OrderBy(image => image.Id).Select(image => image.Camera)];
    }

    private static void ForEachRecord(string path, Action<BinaryReader, string> read)
    {
        using var file = new BinaryReader(InputFile.Open(path, "COLMAP model"));
        string location = path;
        try
        {
            if (!file.BaseStream.CanSeek)
                throw Broken(path, "this is no ordinary file");
            for (ulong count = file.ReadUInt64(), i = 0; i < count; i++)
            {
                location = $"{path}, at byte {file.BaseStream.Position}";
                read(file, location);
            }
            if (file.BaseStream.Position != file.BaseStream.Length)
                throw Broken(path, $"more follows its last record, at byte {file.BaseStream.Position}");
        }
        catch (EndOfStreamException)
        {
            throw Broken(location, "the file ends too early");
        }
    }

    private static double[] Numbers(BinaryReader file, int count, string location)
    {
        double[] numbers = [.. Enumerable.Range(0, count).Select(_ => file.ReadDouble())];
        return numbers.All(double.IsFinite) ? numbers : throw Broken(location, "a number is not finite");
    }

    private static string ReadName(BinaryReader file, string location)
    {
        List<byte> name = [];
        while (file.ReadByte() is not 0 and var letter)
            name.Add(name.Count < MaxNameBytes ? letter : throw Broken(location, "an image's name does not end"));
        return Encoding.UTF8.GetString([.. name]);
    }

    private static InputException Broken(string location, string problem) =>
        new($"{location}: {problem}. Copy the model again, or have COLMAP write it again.");
}
