using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

internal static class IfcNesting
{
    public static void Check(StepEntity entity, int depth)
    {
        if (depth > SceneLimits.Nesting)
            throw entity.Error($"contains itself, or lies deeper than the limit of {SceneLimits.Nesting} levels");
    }
}
