using CamPlace.Core;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>How much a compressed file may unpack to. docs/scenes.md states the same figures.</summary>
internal static class UnpackedSize
{
    // Models compress to about a tenth, so a far higher ratio is a decompression bomb.
    private const int MaxRatio = 200;
    private const int AlwaysAllowed = 16 << 20;

    public static void Check(string path, long packedBytes, double unpackedBytes, long maxBytes = SceneLimits.FileBytes)
    {
        if (unpackedBytes > Math.Clamp(MaxRatio * packedBytes, AlwaysAllowed, maxBytes))
        {
            throw new InputException(
                $"{path}: it unpacks to more than the limit of {MaxRatio} times its size, or {maxBytes >> 20} MB. "
                    + "Export the model again without compression, or split it."
            );
        }
    }
}
