import t from 'tap';
import { createPose } from '../../../engine/math/pose.js';
import { start } from '../../support/engine.js';

await t.test("vectors in PhysX's memory agree with its own accessors, also once the memory has grown", async (t) => {
  const { api, heap } = (await start(t)).engine.platform.physx;
  const [vector, point, transform] = [new api.PxVec3(), new api.PxExtendedVec3(), new api.PxTransform()];
  const partsOf = ({ x, y, z }) => [x, y, z];
  for (const x of [1, 2]) {
    t.same(partsOf(heap.writeVector(vector, [x, -2, 0.5])), [x, -2, 0.5]);
    t.same(partsOf(heap.writePoint(point, [x, 1e7 + 0.1, 3])), [x, 1e7 + 0.1, 3]);
    const { p, q } = heap.writePose(transform, createPose([x, 2, 3], [4, 5, 6, 7]));
    t.same([...partsOf(p), ...partsOf(q), q.w], [x, 2, 3, 4, 5, 6, 7]);
    vector.y = point.y = p.y = q.w = 9;
    const pose = createPose();
    heap.readPose(transform, pose);
    t.same(
      [heap.readVector(vector), heap.readPoint(point), pose],
      [[x, 9, 0.5], [x, 9, 3], createPose([x, 9, 3], [4, 5, 6, 9])],
    );
    const { size } = heap;
    api._webidl_free(api._webidl_malloc(size));
    t.ok(heap.size > size);
  }
  for (const wrapper of [vector, point, transform]) api.destroy(wrapper);
});
