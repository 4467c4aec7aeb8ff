using System.Buffers.Binary;
using CamPlace.Core;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Cad;

/// <summary>Reads 3DS through Assimp, which would return half of a model for half of a file.</summary>
internal static class ThreeDsReader
{
    public static Model Read(string path, byte[] bytes, AssimpReader assimp)
    {
        // The file is one chunk: two bytes of type, then its length.
        if (bytes.Length < 6 || BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(2)) > bytes.Length)
            throw new InputException($"{path}: the file is shorter than its header says. If it was cut short, copy or export it again.");
        return Precision.Judge(path, assimp.Read(path, ".3ds", bytes));
    }
}
