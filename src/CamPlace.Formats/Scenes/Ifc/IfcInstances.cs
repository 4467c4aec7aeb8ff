using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Refuses a file whose nested mapped items expand past the limit of objects, before any is meshed.</summary>
internal static class IfcInstances
{
    public static void Check(StepFile file, StepEntity project)
    {
        IEnumerable<StepEntity> Representations(StepEntity entity) =>
            entity == project ? file.OfType("IFCSHAPEREPRESENTATION") : entity.Existing(0).SelectMany(map => map.Existing(1));
        IEnumerable<(StepEntity, double)> Instances(StepEntity entity) =>
            from representation in Representations(entity)
            from item in representation.Existing(3)
            where item.Type == "IFCMAPPEDITEM"
            select (item, 1.0);

        new InstanceCounter<StepEntity>(file.Path, entity => (0, Instances(entity))).Check(project);
    }
}
