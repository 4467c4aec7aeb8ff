using System.IO.Compression;
using CamPlace.Core;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Takes the IFC file out of an .ifczip archive, in memory.</summary>
internal static class IfcZip
{
    public static byte[] Unpack(string path, byte[] bytes)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            ZipArchiveEntry entry = Model(path, zip);
            UnpackedSize.Check(path, bytes.Length, (ulong)entry.Length, SceneLimits.StepBytes);

            // No more is read than the entry declares, so a false length cannot get past the limit.
            byte[] unpacked = new byte[entry.Length];
            using Stream stream = entry.Open();
            stream.ReadExactly(unpacked);
            return unpacked;
        }
        catch (Exception failure)
            when (failure is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InputException($"{path}: not a whole zip archive, as .ifczip is. {Remedies.CutShort}", failure);
        }
    }

    private static ZipArchiveEntry Model(string path, ZipArchive zip)
    {
        // The archiver of macOS adds a file ._NAME for each file.
        ZipArchiveEntry[] models =
        [
            .. zip.Entries.Where(entry =>
                entry.Name.EndsWith(".ifc", StringComparison.OrdinalIgnoreCase) && entry.Name is not ['.', '_', ..]
            ),
        ];
        return models switch
        {
            [var only] => only,
            [] => throw new InputException(
                $"{path}: the archive holds no .ifc file. Export the model as IFC text, not as ifcXML."
            ),
            _ => throw new InputException(
                $"{path}: the archive holds {models.Length} .ifc files. Unzip it, and name those that belong to the scene."
            ),
        };
    }
}
