namespace CamPlace.Formats.Scenes.Gltf.Meshopt;

/// <summary>Decodes one stream of EXT_meshopt_compression, or of KHR_meshopt_compression, which includes it.</summary>
internal static class MeshoptCodec
{
    /// <exception cref="InvalidDataException">The stream is broken. The message is a clause about it.</exception>
    public static byte[] Decode(ReadOnlySpan<byte> packed, string mode, string filter, int count, int stride)
    {
        if (count < 0 || stride < 1)
            throw new InvalidDataException("its count or stride is not positive");

        byte[] output = new byte[checked(count * stride)];
        switch (mode)
        {
            case "ATTRIBUTES":
                MeshoptAttributes.Decode(packed, stride, output);
                MeshoptFilters.Undo(filter, stride, output);
                break;
            case "TRIANGLES" when filter == "NONE":
                MeshoptIndices.DecodeTriangles(packed, stride, output);
                break;
            case "INDICES" when filter == "NONE":
                MeshoptIndices.DecodeSequence(packed, stride, output);
                break;
            default:
                throw new InvalidDataException($"there is no mode {mode} with the filter {filter}");
        }
        return output;
    }
}
