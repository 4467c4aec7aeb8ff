using CamPlace.Core;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.BuiltIn;
using CamPlace.Formats.Scenes.Child;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Has IfcOpenShell's program mesh a file.</summary>
internal static class IfcConvert
{
    /// <returns>The surfaces of each product, by the number of its entity, in world coordinates and in metres.</returns>
    public static Func<int, Surface> Mesh(string path, byte[] bytes, ImportProcess process)
    {
        Answer answer = process.Run(Tool.IfcConvert, ".ifc", InputFile.ToUtf8(bytes).ToArray());
        string reason = answer.Outcome == Outcome.Done ? "" : answer.Reason.ReplaceLineEndings(" ").TrimEnd('.');
        if (answer.Outcome == Outcome.Unavailable)
        {
            throw new MachineException(
                $"{path}: scene.importer asks for IfcConvert, and {reason}. "
                    + "Put it on the PATH (conda-forge: ifcopenshell), or set scene.importer to auto."
            );
        }
        if (answer.Outcome != Outcome.Done)
            throw new InputException($"{path}: IfcConvert cannot read it ({reason}). Set scene.importer to auto.");

        ILookup<string, Surface> surfaces = ObjReader
            .Read(path, answer.Content)
            .Shapes.ToLookup(shape => shape.Name, shape => shape.First);
        return id => Surface.Join([.. surfaces[$"id-{id}"]]);
    }
}
