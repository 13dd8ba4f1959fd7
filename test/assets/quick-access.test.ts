import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { expect, test } from 'vitest';
import { makeAccessQuick } from '../../lib/assets/quick-access.js';

test('a request and its response keep all their properties', () => {
  const request = new IncomingMessage(new Socket());
  const response = Object.assign(new ServerResponse(request), { sendDate: false });
  const properties = () => [request, response].map(Object.getOwnPropertyDescriptors);
  const before = properties();
  makeAccessQuick(request, response);
  expect(properties()).toEqual(before);
});

test('those of another make, such as HTTP/2, are left alone', () => {
  const [request, response] = [Object.create(Object.freeze({ complete: true })), {}];
  makeAccessQuick(request, response);
  expect([request, response].map(Object.keys)).toEqual([[], []]);
});
