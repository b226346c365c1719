export {
  accurateResponseFunction,
  frequencyResponse,
  responseFunction,
} from './frequency-response.js';
